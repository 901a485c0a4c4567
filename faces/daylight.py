"""A wide hour hand and a narrow minute hand, on a dial that has the next twelve hours' daylight.

Sunrise and sunset are where the hour hand will be when they come. Settings: PALETTE, HOUR_COLOR,
MINUTE_COLOR, MARKS, LATITUDE and LONGITUDE. With no place, the sun is up from six to six.
"""

from lightdial.canvas.palettes import mix, palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypedDict

    from lightdial.alarms import FullNow
    from lightdial.canvas.ring import Ring

    class Settings(TypedDict):
        PALETTE: str
        HOUR_COLOR: int
        MINUTE_COLOR: int
        MARKS: bool


CANVAS = "ring"
FULL_ONLY = True
PERIOD_MS = 900
SETTINGS: Settings = {
    "PALETTE": "sunset",
    "HOUR_COLOR": 0xFFFFFF,
    "MINUTE_COLOR": 0x00FF00,
    "MARKS": True,
}

_DIAL_LEVEL = 100  # far below the hands
_STEP_MINUTES = 12  # of the day, for each minute of the dial

_skies: dict[int, int] = {}  # the colour for each step that is on the dial


def draw(ring: Ring, now: FullNow) -> None:
    global _skies
    first = (now.hour24 * 60 + now.minute) // _STEP_MINUTES
    _skies = {step: _skies.get(step) or _sky(now, step) for step in range(first, first + 60)}
    count = len(ring)
    spacing = 60 / count
    has_inner = hasattr(ring, "hours")  # a ring for the hour hand, which then needs no room here
    hour_reach = -2 if has_inner else max(1.5, spacing / 2)
    for index in range(count):
        place = index * spacing
        if _apart(place, now.hour_hand) > hour_reach + 1 and _apart(place, now.minute_hand) > 1.5:
            ring[index] = _skies[first + (round(place) - first) % 60]
    if SETTINGS["MARKS"]:
        ring[0] = 0  # or the dial would tint the mark at 12
        ring.marks()
    # Each hand is solid, and replaces the dial, so that no sky can be taken for one.
    for index in range(count):
        if _apart(index * spacing, now.hour_hand) <= hour_reach:
            ring[index] = SETTINGS["HOUR_COLOR"]
    if has_inner:
        ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"], 2, 2)
    index = round(now.minute / spacing) % count
    if count >= 24 or now.second % 2 or _apart(index * spacing, now.hour_hand) > hour_reach:
        ring[index] = SETTINGS["MINUTE_COLOR"]  # by turns, where it would hide the hour


def _sky(now: FullNow, step: int) -> int:
    height = now.sun_height(step * _STEP_MINUTES)
    return mix(0, palette(SETTINGS["PALETTE"])[max(210 + 13 * height, 48)], _DIAL_LEVEL)


def _apart(first: float, second: float) -> float:
    return abs((first - second + 30) % 60 - 30)
