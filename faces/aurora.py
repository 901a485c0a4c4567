"""Curtains of light drift round the ring, behind a wide hour hand and a narrow minute hand.

Settings: PALETTE, MARKS, HOUR_COLOR and MINUTE_COLOR.
"""

from lightdial.canvas.effects import Field, fade
from lightdial.canvas.palettes import palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypedDict

    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

    class Settings(TypedDict):
        PALETTE: str
        MARKS: bool
        HOUR_COLOR: int
        MINUTE_COLOR: int


CANVAS = "ring"
FULL_ONLY = True
PERIOD_MS = 40
SETTINGS: Settings = {
    "PALETTE": "aurora",
    "MARKS": True,
    "HOUR_COLOR": 0xFF00A0,
    "MINUTE_COLOR": 0xFFFFFF,
}

_GLINT = 0x808080  # so that the narrow hand is paler than any of the sky


def draw(ring: Ring, now: Now) -> None:
    sky = Field(ring)
    # Whole numbers of waves, so that they meet at 12 o'clock.
    sky.wave(2, 0, now.stamp // 70, 150)
    sky.wave(5, 0, now.stamp // 29, 85)
    sky.wave(3, 0, -now.stamp // 43, -150)
    if not hasattr(ring, "hours"):  # a ring of its own
        _clear_round(sky, now.hour_hand, 6)
    _clear_round(sky, now.minute_hand, 3)
    sky.paint(palette(SETTINGS["PALETTE"]))
    fade(ring, 80)
    if SETTINGS["MARKS"]:
        ring.marks()
    ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"], 2.5, 2.5)
    ring.dot(now.minute_hand, SETTINGS["MINUTE_COLOR"])
    ring.dot(now.minute_hand, _GLINT)


def _clear_round(sky: Field, position: float, minutes: int) -> None:
    """A hand has darkness on each side, so that it stands out whatever its colour."""
    middle, reach = position * sky.width / 60, max(minutes * sky.width / 60, 1.5)
    for led in range(int(middle - reach + 1), int(middle + reach) + 1):
        sky.levels[led % sky.width] = 0
