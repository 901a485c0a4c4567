"""A wall clock's dial: a mark at every hour, a broad hour hand, a narrow minute and a fine second.

A glow fills the ring from 12 o'clock to the minute. Settings: MARKS, SECOND_HAND, HOUR_COLOR,
MINUTE_COLOR and SECOND_COLOR.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

FULL_ONLY = True
CANVAS = "ring"
SETTINGS = {
    "HOUR_COLOR": 0xFF5010,
    "MINUTE_COLOR": 0x00A0FF,
    "SECOND_COLOR": 0xFFE0A0,
    "SECOND_HAND": True,
    "MARKS": True,
}

_TWELVE_COLOR = 0xE0E0E0
_QUARTER_COLOR = 0x808080
_MARK_COLOR = 0x505050
_GLOW_LEVEL = 56
_FLAT_TOP = bytes(min(2 * level, 255) for level in range(0, 256, 8))

# Only the second hand moves within a minute, so the rest is drawn once and kept.
_picture = b""
_drawn = -1  # the minute of the day that it shows


def draw(ring: Ring, now: Now) -> int:
    global _picture, _drawn
    minute = now.hour24 * 60 + now.minute
    if minute != _drawn:
        _dial(ring, minute % 720 / 12, now.minute)
        _picture, _drawn = bytes(ring.buffer), minute
    ring.buffer[:] = _picture
    if hasattr(ring, "hours"):  # a ring of its own, which is no part of that picture
        ring.dot(now.hour_hand, SETTINGS["HOUR_COLOR"], 3, 3, _FLAT_TOP)
    if not SETTINGS["SECOND_HAND"]:
        return 1000
    ring.dot(now.second_hand, SETTINGS["SECOND_COLOR"])
    return 40


def _dial(ring: Ring, hour_hand: float, minute: int) -> None:
    """Each part covers those before it, since a mix of two colours would look like neither."""
    count = len(ring)
    for index in range(minute * count // 60):
        ring.add(index, SETTINGS["MINUTE_COLOR"], _GLOW_LEVEL)
    if SETTINGS["MARKS"]:
        for hour in range(0, 12, 1 if count >= 24 else 3):
            color = _MARK_COLOR if hour % 3 else _QUARTER_COLOR if hour else _TWELVE_COLOR
            ring[(hour * count + 6) // 12 % count] = color
    if not hasattr(ring, "hours"):
        _cover(ring, hour_hand, 2)
        ring.dot(hour_hand, SETTINGS["HOUR_COLOR"], 3, 3, _FLAT_TOP)
    _cover(ring, minute, 0)
    ring.dot(minute, SETTINGS["MINUTE_COLOR"], 2)


def _cover(ring: Ring, position: float, reach: int) -> None:
    for minute in range(-reach, reach + 1):
        ring[round((position + minute) * len(ring) / 60) % len(ring)] = 0
