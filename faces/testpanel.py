"""Shows how a panel is wired: a white F whose corner blinks, and a red, a green and a blue bar.

The F runs along the whole top and left. The bars are at the bottom right, and are one, two and
three dots long. A word clock's corner LEDs come on in turn, clockwise from the top left. It shows
only if FACE names it.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 500

_WHITE = 0xA0A0A0


def draw(matrix: Matrix, now: Now) -> None:
    corners = getattr(matrix, "corners", ())
    for corner in corners[: now.second % 5]:
        matrix[corner] = _WHITE
    first = 1 if corners else 0  # they are in a border of their own
    right, bottom = matrix.width - first, matrix.height - first
    for x in range(first, right):
        matrix[x, first] = _WHITE
    for y in range(first, bottom):
        matrix[first, y] = _WHITE
    for x in range(first, matrix.width // 2):
        matrix[x, (matrix.height - 1) // 2] = _WHITE
    matrix[first, first] = 0xFFFFFF if now.ms < 500 else 0
    for length, color in enumerate((0xFF0000, 0x00FF00, 0x0000FF), 1):
        for x in range(right - length, right):
            matrix[x, bottom - 4 + length] = color
