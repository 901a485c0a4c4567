"""Lets a display of dots, of any size, show a text canvas."""

from micropython import const

from . import centering, lettering
from .text import Text

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .matrix import Matrix

_PITCH = const(4)  # three columns and a gap


def text_for(matrix: Matrix) -> Text:
    """A text canvas of as many characters as fit across."""
    width = max((matrix.width + 1) // _PITCH, 1)
    return Text(width, width == 4 and matrix.width >= 16 and matrix.height >= 7)


def draw_text(text: Text, matrix: Matrix) -> None:
    """Replace what is on `matrix` by `text`, in the middle."""
    matrix.clear()
    width = min(_PITCH * text.width, matrix.width)
    left = (matrix.width - width) // 2
    if matrix.height >= 7:
        matrix.paste(centering.columns(text, width), left, (matrix.height - 8) // 2)
        return
    for index, code in enumerate(text.buffer):
        character = chr(code) if code < 127 else "°" if code == 127 else " "
        lettering.write(matrix, character, left + _PITCH * index, 0, 1, False)
