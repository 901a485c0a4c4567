"""A grid of one-colour dots, up to eight high, with the origin at the top left."""

from micropython import const

from .dissolve import diffuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Literal

    from ..interfaces import Diffuser

    Color = int | tuple[int, int, int]


class Matrix:
    """`tile` is the width of one module. Drawing off the edge does nothing, as in Adafruit's.

    Any colour but black is on.
    """

    KIND: Literal["matrix"] = "matrix"
    colors = False
    _lettering: ModuleType | None = None

    def __init__(self, width: int, height: int, tile: int, kernels: Diffuser | None = None) -> None:
        self.width = width
        self.height = height
        self.tile = tile
        self.buffer = bytearray(width)  # a byte for each column, with bit 0 at the top
        self._blank = bytes(width)
        self._kernels = kernels

    def __getitem__(self, index: tuple[int, int]) -> bool | None:
        x, y = index
        if 0 <= x < self.width and 0 <= y < self.height:
            return bool(self.buffer[x] >> y & 1)
        return None

    def __setitem__(self, index: tuple[int, int], color: Color) -> None:
        self.paste(b"\1", index[0], index[1], color)

    def clear(self) -> None:
        """Put out every dot."""
        self.buffer[:] = self._blank

    def fill(self, value: Color) -> None:
        """Set every dot."""
        self.paste(b"\xff" * self.width, 0, 0, value)

    def paste(self, columns: bytes | bytearray, x: int, y: int = 0, color: Color = 1) -> None:
        """Draw a pattern at x, y: a byte for each of its columns, with bit 0 at the top."""
        buffer = self.buffer
        on = color and color != (0, 0, 0)
        for column in columns:
            if 0 <= x < self.width and y < 8:
                dots = (column << y if y >= 0 else column >> -y) & (1 << self.height) - 1
                buffer[x] = buffer[x] | dots if on else buffer[x] & ~dots
            x += 1

    def text(self, text: str, x: int = 0, y: int = 0, color: Color = 1, large: bool = False) -> int:
        """Write with its top left at x, y. Returns the x at which more would follow."""
        if not self._lettering:
            from . import lettering

            self._lettering = lettering
        return self._lettering.write(self, text, x, y, color, large)  # type: ignore[no-any-return]

    def dissolve(self, progress: float, appear: bool = False) -> None:
        """Scatter the dots away as `progress` goes from 0 to 1, or let them appear."""
        scatter = self._kernels.diffuse if self._kernels else diffuse
        scatter(self.buffer, max(0, min(int(progress * 256), 256)), appear)
