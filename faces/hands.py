"""Blue hour, red minute and green second hands, each shared between two neighbouring LEDs.

After David Johnson-Davies's Tiny Colour Watch. Settings: HOUR_COLOR, MINUTE_COLOR, SECOND_COLOR,
SECOND_HAND and MARKS.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
SETTINGS = {
    "HOUR_COLOR": 0x0000FF,
    "MINUTE_COLOR": 0xFF0000,
    "SECOND_COLOR": 0x00FF00,
    "SECOND_HAND": True,
    "MARKS": False,
}


def draw(ring: Ring, now: Now) -> int:
    if SETTINGS["MARKS"]:
        ring.marks()
    ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"])
    ring.dot(now.minute, SETTINGS["MINUTE_COLOR"])  # whole minutes give five levels to tell apart
    if not SETTINGS["SECOND_HAND"]:
        return 1000
    ring.dot(now.second_hand, SETTINGS["SECOND_COLOR"])
    return 50
