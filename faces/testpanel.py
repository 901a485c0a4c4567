"""Shows how a panel is wired: a white F whose corner blinks, and a red, a green and a blue bar.

The F runs along the whole top and left. The bars are at the bottom right, and are one, two and
three dots long. It shows only if FACE names it.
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
    width, height = matrix.width, matrix.height
    for x in range(width):
        matrix[x, 0] = _WHITE
    for y in range(height):
        matrix[0, y] = _WHITE
    for x in range(width // 2):
        matrix[x, (height - 1) // 2] = _WHITE
    matrix[0, 0] = 0xFFFFFF if now.ms < 500 else 0
    for length, color in enumerate((0xFF0000, 0x00FF00, 0x0000FF), 1):
        for x in range(width - length, width):
            matrix[x, height - 4 + length] = color
