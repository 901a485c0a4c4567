"""Small pictures for a matrix canvas: drawn as text in a face, or converted from a PNG or GIF."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .matrix import Color, Matrix


class Icon:
    """`dots` has a byte for each dot of each frame: 0 is clear, and 1 is the first of `colors`."""

    def __init__(
        self,
        width: int,
        height: int,
        colors: Sequence[Color],
        dots: bytes,
        frames_ms: Sequence[int] = (1,),
    ) -> None:
        self.width = width
        self.height = height
        self._colors = colors
        self._dots = dots
        self._frames_ms = frames_ms

    def draw(
        self, matrix: Matrix, x: int = 0, y: int = 0, ms: int = 0, color: Color | None = None
    ) -> None:
        """Draw it with its top left at x, y, as it is `ms` into its animation."""
        dots, colors = self._dots, self._colors
        at = self._frame_at(ms) * self.width * self.height
        x, y = int(x), int(y)
        for row in range(y, y + self.height):
            for column in range(x, x + self.width):
                if dots[at]:
                    matrix[column, row] = colors[dots[at] - 1] if color is None else color
                at += 1

    def _frame_at(self, ms: int) -> int:
        ms %= sum(self._frames_ms)
        frame = 0
        while ms >= self._frames_ms[frame]:
            ms -= self._frames_ms[frame]
            frame += 1
        return frame


def from_text(art: str, **colors: Color) -> Icon:
    """Rows, with spaces or lines between. "." is clear, "#" is on, and letters have `colors`."""
    rows = art.split()
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise ValueError('an icon needs rows of one length, with "." for a clear dot')
    letters = [".", "#"] + list(colors)
    for letter in "".join(rows):
        if letter not in letters:
            cure = f"Add {letter}=0xFF0000 or the like" if letter.isalpha() else "Use a letter"
            raise ValueError(f'the icon has no colour for "{letter}". {cure}')
    dots = bytes(letters.index(letter) for letter in "".join(rows))
    return Icon(len(rows[0]), len(rows), [colors.get(letter, 1) for letter in letters[1:]], dots)


def load(name: str) -> Icon:
    """A PNG or GIF in faces/, such as "sun.png"."""
    from .icon_file import read

    return Icon(*read(name))
