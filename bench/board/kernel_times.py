"""Stands in for code.py: prints the ns that a call takes, for each kernel and for its twin."""

import random
from array import array
from time import monotonic_ns

from lightdial import _kernels  # type: ignore[attr-defined]
from lightdial.canvas import dissolve
from lightdial.canvas.native_ring import NativeRing
from lightdial.canvas.ring import Ring
from lightdial.displays import strip
from lightdial.displays.ring60 import planes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def pack_ns(kernels: Any, calls: int) -> int:
    random.seed(1)
    pixels = bytearray([random.getrandbits(8) for _ in range(180)])
    wiring = bytearray(range(192))
    levels = array("H", [value * value * 4095 // 255**2 for value in range(256)])
    frame, pack = array("H", [0] * 312), kernels.pack
    start_ns = monotonic_ns()
    for _ in range(calls):
        pack(pixels, wiring, levels, frame)
    return (monotonic_ns() - start_ns) // calls


def paint_ns(kernels: Any, calls: int) -> int:
    random.seed(1)
    pixels = bytearray([random.getrandbits(8) for _ in range(180)])
    sources, frame, paint = array("H", range(0, 180, 3)), bytearray(180), kernels.paint
    start_ns = monotonic_ns()
    for _ in range(calls):
        paint(pixels, sources, b"\1\0\2", 128, frame, 3)
    return (monotonic_ns() - start_ns) // calls


def diffuse_ns(kernels: Any) -> int:
    """The mean over a dissolve out and in, on eight matrices."""
    columns, diffuse = bytearray(64), kernels.diffuse
    start_ns = monotonic_ns()
    for progress in range(0, 257, 8):
        diffuse(columns, progress, False)
        diffuse(columns, progress, True)
    return (monotonic_ns() - start_ns) // 66


def dot_ns(ring: Ring) -> int:
    """The mean over a comet's way round a ring of 60."""
    start_ns = monotonic_ns()
    for position in range(60):
        ring.dot(position + 0.5, 0xFF8000, 12)
    return (monotonic_ns() - start_ns) // 60


print(dot_ns(NativeRing(60, _kernels)), dot_ns(Ring(60)), end=" ")
print(pack_ns(_kernels, 1000), pack_ns(planes, 10), end=" ")
print(paint_ns(_kernels, 100), paint_ns(strip, 5), end=" ")
print(diffuse_ns(_kernels), diffuse_ns(dissolve), "measured")
