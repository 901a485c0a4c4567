"""The ring canvas with its hands drawn in C. It is apart so that a SAMD21 need not hold it."""

from micropython import const

from .ring import Ring

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Kernels


class NativeRing(Ring):
    def __init__(self, count: int, kernels: Kernels) -> None:
        super().__init__(count)
        self._kernels = kernels

    def _spread(self, color: int, middle: int, behind: int, ahead: int, curve: bytes) -> None:
        if isinstance(curve, bytes):
            middle %= self.count * 256
            self._kernels.spread(self.buffer, color, middle, behind, ahead, curve)
        else:  # a list of levels, say
            super()._spread(color, middle, behind, ahead, curve)
