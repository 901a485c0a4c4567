"""Small pictures for a matrix canvas: drawn as text in a face, or converted from a PNG or GIF.

docs/stored-formats.md describes the file that `lightdial` makes of a picture.
"""

import os
import struct

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .matrix import Color, Matrix

_HEADER = const("<4sHHHH")  # the mark, the width and height, and how many colours and frames
_MARK = const(b"LDI1")
_REFUSAL = const(b"LDI!")  # followed by why the picture could not be converted


class BadPicture(ValueError):
    """The text names the picture, and gives the cause and the cure."""

    is_explained = True  # so the console does not blame a line of the face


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
    name = name.lstrip("/")
    path = "/" + name if name.startswith("faces/") else "/faces/" + name
    try:
        with open(path + ".icon", "rb") as file:
            content = file.read()
    except OSError:
        raise BadPicture(path[1:] + " " + _why_not_converted(path))
    if content.startswith(_REFUSAL):
        raise BadPicture(path[1:] + " " + str(content[len(_REFUSAL) :], "utf-8"))
    colors_at = struct.calcsize(_HEADER)
    if content.startswith(_MARK) and len(content) > colors_at:
        _, width, height, count, frames = struct.unpack_from(_HEADER, content)
        times_at = colors_at + 3 * count
        dots_at = times_at + 2 * frames
        if len(content) == dots_at + frames * width * height:
            colors = [
                (content[at], content[at + 1], content[at + 2])
                for at in range(colors_at, times_at, 3)
            ]
            frames_ms = struct.unpack_from("<" + "H" * frames, content, times_at)
            return Icon(width, height, colors, content[dots_at:], frames_ms)
    raise BadPicture(path[1:] + ".icon is damaged. Run lightdial install.")


def _why_not_converted(path: str) -> str:
    if path[-4:].lower() not in (".png", ".gif"):
        return "cannot be an icon. Name a .png or a .gif."
    try:
        os.stat(path)
    except OSError:
        return "is missing. Put it there, or mend its name."
    return "has not been converted. Run lightdial install."
