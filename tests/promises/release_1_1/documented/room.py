"""The room's temperature, from an AHT20 on the clock's I2C bus."""

import adafruit_ahtx0

CANVAS = "text"
PERIOD_MS = 1000

sensor = None
line = "--°C"


def draw(text, now):
    global sensor, line
    if sensor is None or now.second % 10 == 0:  # a reading takes a while
        try:
            sensor = sensor or adafruit_ahtx0.AHTx0(now.i2c)
            line = f"{sensor.temperature:.1f}°C"
        except (OSError, ValueError):  # it is not plugged in
            sensor, line = None, "--°C"
    text.write(line)
