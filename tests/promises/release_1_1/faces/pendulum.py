"""A red hour and a green minute, with an amber pendulum that swings once a second at the bottom.

Settings: MARKS, HOUR_COLOR, MINUTE_COLOR and SECOND_COLOR, which is the pendulum's.
"""

from math import cos, pi

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
PERIOD_MS = 20
SETTINGS = {
    "HOUR_COLOR": 0xFF0000,
    "MINUTE_COLOR": 0x00FF00,
    "SECOND_COLOR": 0xA07830,
    "MARKS": True,
}

_SWING = 7  # minutes to each side of 6 o'clock


def draw(ring: Ring, now: Now) -> None:
    if SETTINGS["MARKS"]:
        ring.marks()
    ring.dot(30 + _SWING * cos(pi * now.second_hand), SETTINGS["SECOND_COLOR"], 2, 2)
    ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"], 2, 2)
    ring.dot(now.minute_hand, SETTINGS["MINUTE_COLOR"])
