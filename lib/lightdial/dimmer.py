"""Brightness from the light sensor and the night schedule."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from analogio import AnalogIn

    from .scheduler import Task
    from .screen import Screen

_SAMPLE_MS = const(50)
_SMOOTHING = const(16)  # samples, so 0.8 s


def run(
    screens: list[Screen],
    sensor: AnalogIn | None,
    light: list[int],
    night: tuple[int, int] | None,
    night_brightness: int,
) -> Task:
    """The dimming task. `light` holds the lower and upper threshold, in 256ths of full scale."""
    day_brightness = screens[0].brightness
    total = sensor.value * _SMOOTHING if sensor else 0
    while True:
        share = 256
        if sensor:
            total += sensor.value - total // _SMOOTHING
            low, high = light
            share = min((total // _SMOOTHING - low * 256) // max(high - low, 1), 256)
        brightness = day_brightness
        now = screens[0].now  # the room is in the first display's zone
        if night:
            now.update()
            minute = now.hour24 * 60 + now.minute
            if now.clock.known and (minute - night[0]) % 1440 < (night[1] - night[0]) % 1440:
                brightness = min(night_brightness, day_brightness)
        for screen in screens:
            screen.brightness = max(brightness * share >> 8, 1)
        yield _SAMPLE_MS if sensor else 1000
