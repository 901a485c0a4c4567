"""A grid of RGB dots of any size, with the origin at the top left."""

from micropython import const

from . import lettering
from .dissolver import Dissolver
from .matrix import Matrix

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Diffuser
    from .matrix import Color

_WIDEST_DISSOLVE = const(512)


class ColorMatrix(Matrix):
    """`buffer` has r, g and b for each dot, row by row. A colour of 1 stands for `color`."""

    colors = True
    corners: tuple[tuple[int, int], ...] = ()  # a word clock's minute LEDs, clockwise
    _lettering = lettering
    _kernels: Diffuser

    def __init__(
        self, width: int, height: int, color: int, kernels: Diffuser | None = None
    ) -> None:
        super().__init__(width, height, 8, kernels or Dissolver(min(width, _WIDEST_DISSOLVE)))
        self.buffer = bytearray(3 * width * height)
        self._blank = bytes(len(self.buffer))
        self._usual = color >> 16, color >> 8 & 255, color & 255

    def __getitem__(self, index: tuple[int, int]) -> bool | None:
        x, y = index
        if 0 <= x < self.width and 0 <= y < self.height:
            at = 3 * (y * self.width + x)
            return any(self.buffer[at : at + 3])
        return None

    def __setitem__(self, index: tuple[int, int], color: Color) -> None:
        x, y = index
        if 0 <= x < self.width and 0 <= y < self.height:
            buffer, at = self.buffer, 3 * (y * self.width + x)
            rgb = self._usual if color == 1 else self.channels(color)
            buffer[at], buffer[at + 1], buffer[at + 2] = rgb

    def fill(self, value: Color) -> None:
        """Set every dot."""
        rgb = self.channels(value)
        self.buffer[:] = bytes(rgb) * (self.width * self.height)

    def paste(self, columns: bytes | bytearray, x: int, y: int = 0, color: Color = 1) -> None:
        """Draw a pattern at x, y: a byte for each of its columns, with bit 0 at the top."""
        red, green, blue = self.channels(color)
        buffer, width = self.buffer, self.width
        row_bytes, end = 3 * width, len(buffer)
        above, y = max(-y, 0), max(y, 0)
        for column in columns:
            if 0 <= x < width:
                dots, at = column >> above, y * row_bytes + 3 * x
                while dots and at < end:
                    if dots & 1:
                        buffer[at] = red
                        buffer[at + 1] = green
                        buffer[at + 2] = blue
                    dots >>= 1
                    at += row_bytes
            x += 1

    def dissolve(self, progress: float, appear: bool = False) -> None:
        """Scatter the dots away as `progress` goes from 0 to 1, or let them appear."""
        # The dots that are gone are those that a dissolve the other way would have left.
        gone = bytearray(b"\xff" * min(self.width, _WIDEST_DISSOLVE))
        self._kernels.diffuse(gone, max(0, min(int(progress * 256), 256)), not appear)
        for y in range(0, self.height, 8):
            for x in range(0, self.width, len(gone)):
                self.paste(gone, x, y, 0)
            gone = gone[3:] + gone[:3]  # so that no band of eight rows looks like the last

    def channels(self, color: Color) -> tuple[int, int, int]:
        """Its red, green and blue on this display."""
        if isinstance(color, (tuple, list)):
            return int(color[0]), int(color[1]), int(color[2])
        if not color:
            return 0, 0, 0
        if color == 1 or not isinstance(color, int):  # "on", as on a one-colour matrix
            return self._usual
        return color >> 16 & 255, color >> 8 & 255, color & 255
