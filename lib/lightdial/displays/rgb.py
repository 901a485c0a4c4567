"""What the full clock's colour displays use: the native kernels, or else their Python twins."""

from micropython import const

from ..canvas.ring import Ring
from ..native import kernels
from . import strip

_COLOR_MA = const(20)  # one colour of one LED, at full

paint = kernels.paint if kernels else strip.paint
total = kernels.total if kernels else sum


def ring(count: int) -> Ring:
    """A ring canvas."""
    if not kernels:
        return Ring(count)
    from ..canvas.native_ring import NativeRing

    return NativeRing(count, kernels)


def load_ma(frame: bytearray) -> float:
    """What LEDs draw when they are sent these levels."""
    return total(frame) * _COLOR_MA / 255
