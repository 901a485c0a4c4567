"""The DotStar ring with the native kernels, and Adafruit's driver for pins that have no SPI."""

from adafruit_dotstar import DotStar
from micropython import const

from .. import rgb
from ..strip import offsets, ring_chain, sources
from . import driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...canvas.ring import Ring

_FIRST_COLOR = const(5)  # after four zeros, and the first LED's current
_LED_BYTES = const(4)


class _Wire(DotStar):
    """Sends our frames. The library's own take 12 us an LED to fill, and an SK9822 lags by one."""

    def __init__(self, clock: Pin, data: Pin) -> None:
        super().__init__(clock, data, 1, auto_write=False)
        self.write = self._transmit


class Display(driver.Display):
    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)  # type: ignore[arg-type]
        self._sources = sources(ring_chain(self.count, self.top, self.step))
        self._colors = memoryview(self.frame)[_FIRST_COLOR:]
        self._offsets = offsets(self.order)
        self._dark = bytes(self.frame)
        self._framing_ma = rgb.load_ma(self.frame)  # for the bytes that are not colours

    def canvas(self, kind: str) -> Ring:
        return rgb.ring(self.count)

    def show(self, canvas: Ring, brightness: int) -> None:
        self.paint(canvas, brightness)
        self.send()

    def paint(self, canvas: Ring, brightness: int) -> None:
        """Make the frame ready to send."""
        self.frame[:] = self._dark
        rgb.paint(canvas.buffer, self._sources, self._offsets, brightness, self._colors, _LED_BYTES)

    def load_ma(self) -> float:
        """What the painted frame will draw."""
        return rgb.load_ma(self.frame) - self._framing_ma

    def open(self) -> None:
        self.output = _Wire(*self.pins)  # type: ignore[assignment]  # it has what `send` uses
