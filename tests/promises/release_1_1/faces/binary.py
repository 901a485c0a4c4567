"""The time with each digit as a column of binary: a bar is 1, a dot is 0, and the ones are lowest.

Seconds are added from 32 dots across. One 8x8 module has no room for bars, and shows all six
digits as dots above a base line.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
PERIOD_MS = 1000

_DIM = 0x505050


def draw(matrix: Matrix, now: Now) -> None:
    width = matrix.width
    for pair, value in enumerate((now.hour, now.minute, now.second)):
        for place, digit in enumerate(divmod(value, 10)):
            if width < 16:
                _dots(matrix, digit, 3 * pair + place)
            elif width >= 32:
                _bars(matrix, digit, (3 * pair + place) * (width // 8), width // 8 - 1)
            elif pair < 2:
                _bars(matrix, digit, (2 * pair + place) * (width // 4) + pair, width // 4 - 1)


def _bars(matrix: Matrix, digit: int, left: int, width: int) -> None:
    height = min(max(matrix.height // 4 - 1, 1), 7)
    for bit in range(4):
        top = matrix.height - height - bit * (height + 1)
        if digit >> bit & 1:
            matrix.paste(bytes(((1 << height) - 1,)) * width, left, top)
        else:
            matrix[left + width // 2, top + height // 2] = _DIM


def _dots(matrix: Matrix, digit: int, x: int) -> None:
    matrix[x, matrix.height - 1] = _DIM
    for bit in range(4):
        matrix[x, matrix.height - 3 - bit] = digit >> bit & 1
