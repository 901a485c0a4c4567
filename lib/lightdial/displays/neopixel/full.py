"""The NeoPixel ring with the native kernels, or several rings on one chain."""

from micropython import const

from .. import rgb
from ..strip import ring_chain
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.ring import Ring


class OneRing(Chain):
    KINDS = ("ring",)

    def __init__(
        self, pin: Pin, count: int, top: int, clockwise: bool, order: str, skip: int
    ) -> None:
        super().__init__(pin, order, skip, ring_chain(count, top, 1 if clockwise else -1))
        self._count = count

    def canvas(self, kind: str) -> Ring:
        return rgb.ring(self._count)


def Display(bus: Bus | None, pin: Pin, count: int | list[int], *keys: object) -> Chain:
    """With several rings, each of their keys is a list."""
    if isinstance(count, int):
        return OneRing(pin, count, *keys)  # type: ignore[arg-type]
    from .nested import SeveralRings

    return SeveralRings(pin, count, *keys)  # type: ignore[arg-type]
