"""Curtains of light drift round the ring, behind a wide hour hand and a narrow minute hand.

Settings: PALETTE, MARKS, HOUR_COLOR and MINUTE_COLOR.
"""

from lightdial.canvas.effects import Field, fade
from lightdial.canvas.palettes import palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
FULL_ONLY = True
PERIOD_MS = 40
SETTINGS = {"PALETTE": "aurora", "MARKS": True, "HOUR_COLOR": 0xFF30A0, "MINUTE_COLOR": 0x20FF80}


def draw(ring: Ring, now: Now) -> None:
    sky = Field(ring)
    # Whole numbers of waves, so that they meet at 12 o'clock.
    sky.wave(1, 0, now.stamp // 90, 110)
    sky.wave(3, 0, -now.stamp // 41, 90)
    sky.wave(7, 0, now.stamp // 23, 50)
    sky.paint(palette(SETTINGS["PALETTE"]))
    fade(ring, 90)
    if SETTINGS["MARKS"]:
        ring.marks()
    ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"], 3, 3)
    ring.dot(now.minute_hand, SETTINGS["MINUTE_COLOR"])
