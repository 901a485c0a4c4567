"""The time with each digit as a column of binary: a bar is 1, a dot is 0, and the ones are lowest.

A colour panel gives the time in figures too, below or beside the columns. Seconds are added from 32
dots across. One 8x8 module has no room for bars, and shows all six digits as dots over a base line.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
PERIOD_MS = 1000


def draw(matrix: Matrix, now: Now) -> None:
    width = matrix.width
    if matrix.colors and width >= 16:
        from lightdial.canvas import binary  # apart, to leave a SAMD21 room for the rest

        binary.draw(matrix, now)
        return
    for pair, value in enumerate((now.hour, now.minute, now.second)):
        for place, digit in enumerate(divmod(value, 10)):
            if width < 16:
                _dots(matrix, digit, 3 * pair + place)
            elif width >= 32:
                _bars(matrix, digit, (3 * pair + place) * (width // 8), width // 8 - 1)
            elif pair < 2:
                _bars(matrix, digit, (2 * pair + place) * (width // 4) + pair, width // 4 - 1)


def _bars(matrix: Matrix, digit: int, left: int, width: int) -> None:
    for bit in range(4):
        y = matrix.height - 1 - 2 * bit
        matrix[left + width // 2, y] = 1
        matrix.paste(b"\1" * width * (digit >> bit & 1), left, y)


def _dots(matrix: Matrix, digit: int, x: int) -> None:
    matrix[x, matrix.height - 1] = 0x505050
    for bit in range(4):
        matrix[x, matrix.height - 3 - bit] = digit >> bit & 1
