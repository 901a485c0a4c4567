"""The `binary` face as a colour panel shows it, from 16 dots across."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..now import Now
    from .matrix import Matrix

_NOUGHT_COLOR = const(0x404040)
_FIGURE_COLOR = const(0xA0A0A0)


def draw(matrix: Matrix, now: Now) -> None:
    """The figures go below their columns of bits, or on a low panel beside them all."""
    width, rows = matrix.width, matrix.height
    wide, below = width >= 32, rows >= 14
    if below:
        rows -= 8
    elif wide:
        matrix.text(f"{now.hour:02}:{now.minute:02}", width - 17, (rows - 4) // 2, _FIGURE_COLOR)
    pitch = width // (8 if wide else 4) if below or not wide else 2
    gap = pitch if wide and below else 1  # between one pair of digits and the next
    for pair, value in enumerate((now.hour, now.minute, now.second)[: 2 + wide]):
        for place, digit in enumerate(divmod(value, 10)):
            left = (2 * pair + place) * pitch + pair * gap
            _bars(matrix, digit, left, pitch - 1, rows)
            if below:
                matrix.text(str(digit), left + pitch // 2 - 2, rows + 2, _FIGURE_COLOR)


def _bars(matrix: Matrix, digit: int, left: int, width: int, rows: int) -> None:
    height = min(max(rows // 4 - 1, 1), 7)
    for bit in range(4):
        top = rows - height - bit * (height + 1)
        if digit >> bit & 1:
            matrix.paste(bytes(((1 << height) - 1,)) * width, left, top)
        else:
            matrix[left + width // 2, top + height // 2] = _NOUGHT_COLOR
