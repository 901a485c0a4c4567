"""What the full clock's colour displays use: the native kernels, or else their Python twins."""

from micropython import const

from ..native import kernels
from . import strip

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..canvas.ring import Ring

_COLOR_MA = const(20)  # one colour of one LED, at full

paint = kernels.paint if kernels else strip.paint
total = kernels.total if kernels else sum


def ring(count: int) -> Ring:
    """A ring canvas. Its class is imported here, since a panel has no use for it."""
    if not kernels:
        from ..canvas.ring import Ring

        return Ring(count)
    from ..canvas.native_ring import NativeRing

    return NativeRing(count, kernels)


def load_ma(frame: bytearray) -> float:
    """What LEDs draw when they are sent these levels."""
    return total(frame) * _COLOR_MA / 255
