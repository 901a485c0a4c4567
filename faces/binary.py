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

_DIM = 0x404040
_FIGURE_COLOR = 0xA0A0A0


def draw(matrix: Matrix, now: Now) -> None:
    width, rows = matrix.width, matrix.height
    below = width >= 16 and rows >= 14
    beside = width >= 32 and matrix.colors and not below
    if below:
        rows -= 8
    if beside:
        _figures(matrix, f"{now.hour:02}:{now.minute:02}", width - 17, (rows - 4) // 2)
    for pair, value in enumerate((now.hour, now.minute, now.second)):
        for place, digit in enumerate(divmod(value, 10)):
            if width < 16:
                _dots(matrix, digit, 3 * pair + place)
            elif beside:
                _bars(matrix, digit, 5 * pair + 2 * place, 1, rows)
            elif width >= 32 or pair < 2:
                pitch = width // (8 if width >= 32 else 4)
                left = (2 * pair + place) * pitch + pair * (pitch if width >= 32 else 1)
                _bars(matrix, digit, left, pitch - 1, rows)
                if below:
                    _figures(matrix, str(digit), left + pitch // 2 - 2, rows + 2)


def _bars(matrix: Matrix, digit: int, left: int, width: int, rows: int) -> None:
    height = min(max(rows // 4 - 1, 1), 7)
    for bit in range(4):
        top = rows - height - bit * (height + 1)
        if digit >> bit & 1:
            matrix.paste(bytes(((1 << height) - 1,)) * width, left, top)
        else:
            matrix[left + width // 2, top + height // 2] = _DIM


def _figures(matrix: Matrix, text: str, x: int, y: int) -> None:
    from lightdial.canvas.writing import write  # here, since a SAMD21 has no colour panel

    write(matrix, text, x, y, _FIGURE_COLOR)


def _dots(matrix: Matrix, digit: int, x: int) -> None:
    matrix[x, matrix.height - 1] = _DIM
    for bit in range(4):
        matrix[x, matrix.height - 3 - bit] = digit >> bit & 1
