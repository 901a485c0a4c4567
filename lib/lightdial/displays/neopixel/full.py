"""The NeoPixel ring with the native kernels."""

from micropython import const

from .. import rgb
from ..strip import ring_chain
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.ring import Ring


class Display(Chain):
    KINDS = ("ring",)

    def __init__(
        self, bus: Bus | None, pin: Pin, count: int, top: int, clockwise: bool, order: str
    ) -> None:
        super().__init__(pin, order, ring_chain(count, top, 1 if clockwise else -1))

    def canvas(self, kind: str) -> Ring:
        return rgb.ring(len(self.places))
