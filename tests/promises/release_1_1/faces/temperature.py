"""The temperature inside a DS3231 clock chip, with tenths where they fit. Others give dashes.

The chip is good to 3 °C, and reads high near warm LEDs. Settings: TEMPERATURE_UNIT, "C" or "F".
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
PERIOD_MS = 1000
SETTINGS = {"TEMPERATURE_UNIT": "C"}


def draw(text: Text, now: Now) -> None:
    unit, degrees = SETTINGS["TEMPERATURE_UNIT"], now.temperature
    whole = tenths = "--"
    if degrees is not None:
        degrees = degrees * 1.8 + 32 if unit == "F" else degrees
        whole, tenths = str(round(degrees)), f"{degrees:.1f}"
    lines = [f"{tenths}°{unit}", f"{whole}°{unit}", f"{whole}°", whole]
    if text.has_points:
        lines.insert(1, f"{tenths}°")
    for line in lines:
        spare = text.width - len(line) + (text.has_points and "." in line)
        if spare >= 0:
            break
    text.write(line, max(spare, 0) // 2)
