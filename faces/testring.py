"""Shows how rings are wired: 12 o'clock blinks, and one red, two green and three blue follow it.

They go clockwise, and the rest of each ring glimmers white. It shows only if FACE names it.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
FULL_ONLY = True
PERIOD_MS = 500

_COLORS = (0xFF0000,) + (0x00FF00,) * 2 + (0x0000FF,) * 3


def draw(ring: Ring, now: Now) -> None:
    ring.fill(0x303030)
    for each in getattr(ring, "rings", [ring]):
        each[0] = 0xFFFFFF if now.ms < 500 else 0
        for index, color in enumerate(_COLORS[: len(each) - 1], 1):
            each[index] = color
