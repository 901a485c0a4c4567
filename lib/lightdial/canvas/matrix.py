"""A grid of one-colour dots, up to eight high, with the origin at the top left."""

from micropython import const

from .. import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


class Matrix:
    """`tile` is the width of one module. Drawing off the edge does nothing, as in Adafruit's."""

    KIND = "matrix"

    def __init__(self, width: int, height: int, tile: int, kernels: Any) -> None:
        self.width = width
        self.height = height
        self.tile = tile
        self.buffer = bytearray(width)  # a byte for each column, with bit 0 at the top
        self.blank = bytes(width)
        self.kernels = kernels

    def __getitem__(self, index: tuple[int, int]) -> bool | None:
        x, y = index
        if 0 <= x < self.width and 0 <= y < self.height:
            return bool(self.buffer[x] >> y & 1)
        return None

    def __setitem__(self, index: tuple[int, int], value: int) -> None:
        x, y = index
        if self[index] is not None:
            self.buffer[x] = self.buffer[x] & ~(1 << y) | bool(value) << y

    def clear(self) -> None:
        """Put out every dot."""
        self.buffer[:] = self.blank

    def fill(self, value: int) -> None:
        """Set every dot."""
        self.clear()
        if value:
            self.paste(b"\xff" * self.width, 0)

    def paste(self, columns: bytes | bytearray, x: int, y: int = 0) -> None:
        """Light a pattern at x, y: a byte for each of its columns, with bit 0 at the top."""
        mask = (1 << self.height) - 1
        for column in columns:
            if 0 <= x < self.width:
                self.buffer[x] |= (column << y if y >= 0 else column >> -y) & mask
            x += 1

    def dissolve(self, progress: float, appear: bool = False) -> None:
        """Scatter the dots away as `progress` goes from 0 to 1, or let them appear."""
        self.kernels = self.kernels or borrow("diffusion")
        self.kernels.diffuse(self.buffer, max(0, min(int(progress * 256), 256)), appear)
