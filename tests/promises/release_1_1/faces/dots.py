"""Each hand is one dot.

After Matt Evans's Colourclock. Settings: SMOOTH, MARKS, HOUR_COLOR, MINUTE_COLOR and SECOND_COLOR.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
PERIOD_MS = 20
SETTINGS = {
    "HOUR_COLOR": 0xFF0000,
    "MINUTE_COLOR": 0x00FF00,
    "SECOND_COLOR": 0x0000FF,
    "SMOOTH": True,
    "MARKS": False,
}


def draw(ring: Ring, now: Now) -> None:
    if SETTINGS["MARKS"]:
        ring.marks()
    _hand(ring, now.hour_hand, SETTINGS["HOUR_COLOR"])
    _hand(ring, now.minute_hand, SETTINGS["MINUTE_COLOR"])
    _hand(ring, now.second_hand, SETTINGS["SECOND_COLOR"])


def _hand(ring: Ring, position: float, color: int) -> None:
    ring.dot(position if SETTINGS["SMOOTH"] else ring.snap(position), color)
