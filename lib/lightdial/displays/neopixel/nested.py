"""Rings inside one another, on one chain."""

from micropython import const

from ...canvas.nested_rings import NestedRings
from .. import rgb
from ..strip import ring_chain
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...interfaces import Canvas


class SeveralRings(Chain):
    """Its dots are those of each ring in turn."""

    KINDS = ("ring",)

    def __init__(
        self,
        pin: Pin,
        counts: list[int],
        tops: list[int],
        clockwise: list[bool],
        order: str,
        skip: int,
    ) -> None:
        dots = (
            sum(counts[:ring]) + dot
            for ring, count in enumerate(counts)
            for dot in ring_chain(count, tops[ring], 1 if clockwise[ring] else -1)
        )
        super().__init__(pin, order, skip, dots)
        self._canvas = NestedRings([rgb.ring(count) for count in counts])

    def canvas(self, kind: str) -> NestedRings:
        return self._canvas

    def pixels(self, canvas: Canvas) -> bytearray:
        pixels = bytearray()
        for ring in self._canvas.rings:
            pixels.extend(ring.buffer)
        return pixels
