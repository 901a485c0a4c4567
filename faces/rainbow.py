"""A rainbow runs clockwise from the hour, in red, to the minute, in violet. The second is white.

Settings: SECOND_HAND, MARKS and PALETTE, with which it runs from HOUR_COLOR to MINUTE_COLOR.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
PERIOD_MS = 250
SETTINGS = {
    "SECOND_HAND": True,
    "MARKS": False,
    "PALETTE": "",
    "HOUR_COLOR": 0,
    "MINUTE_COLOR": 0,
}

_COLORS = (0xFF0000, 0xFF9000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xA000FF)


def draw(ring: Ring, now: Now) -> None:
    if SETTINGS["MARKS"]:
        ring.marks()
    colors: tuple[int, ...] = _COLORS
    if SETTINGS["PALETTE"]:
        colors = SETTINGS["HOUR_COLOR"], SETTINGS["MINUTE_COLOR"]  # type: ignore[assignment]
    count = len(ring)
    first = int(now.hour_hand * count / 60)
    length = (now.minute * count // 60 - first) % count
    for step in range(length + 1):
        color, level = divmod(256 * (len(colors) - 1) * step // max(length, 1), 256)
        ring.add(first + step, colors[color], 255 - level)
        if level:
            ring.add(first + step, colors[color + 1], level)
    if hasattr(ring, "hours"):  # a ring inside this one
        ring.dot(now.hour_hand, colors[0])
    if SETTINGS["SECOND_HAND"]:
        ring.dot(now.second_hand, 0xFFFFFF)
