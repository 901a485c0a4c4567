"""The full clock's chain of WS2812 or SK6812 LEDs on one pin, whatever its shape.

This goes straight to the firmware. Adafruit's `neopixel` adds only a buffer of its own, which
takes 10 us an LED to fill on an RP2040.
"""

import sys

from micropython import const

from . import rgb
from .strip import NO_DOT, offsets, sources

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from microcontroller import Pin

    from ..interfaces import Canvas

if TYPE_CHECKING or sys.platform.startswith("RP2"):
    from .pio_wire import Wire
else:
    from .plain_wire import Wire

_LED_MA = const(60)  # A white LED only ever stands in for the other three, so it adds nothing.


class Chain:
    """`dots` is its map, as `strip` describes it. Before those come `skip` hidden LEDs."""

    def __init__(self, pin: Pin, order: str, skip: int, dots: Iterable[int]) -> None:
        self.order = offsets(order)
        self.sources = sources([NO_DOT] * skip) + sources(dots)
        self.full_ma = (len(self.sources) - skip) * _LED_MA
        self.dark = bytes(len(self.sources) * len(order))
        self.frame = bytearray(self.dark)
        self.awake = False
        self.wire = Wire(pin)

    def pixels(self, canvas: Canvas) -> bytearray:
        """Red, green and blue for each dot."""
        return canvas.buffer

    def show(self, canvas: Canvas, brightness: int) -> None:
        """Paint a frame and send it."""
        self.paint(canvas, brightness)
        self.send()

    def paint(self, canvas: Canvas, brightness: int) -> None:
        """Make the frame ready to send."""
        self.wire.wait()
        self.frame[:] = self.dark
        order = self.order
        rgb.paint(self.pixels(canvas), self.sources, order, brightness, self.frame, len(order))

    def load_ma(self) -> float:
        """What the painted frame will draw."""
        return rgb.load_ma(self.frame)

    def send(self) -> None:
        """Send the whole frame, so that LEDs which were unplugged are right again at once."""
        self.wire.send(self.frame)
        self.awake = True

    def off(self) -> None:
        """Go dark, and leave the pin low: LEDs with no supply draw power through it."""
        if self.awake:
            self.wire.wait()
            self.wire.send(self.dark)
            self.wire.wait()
            self.awake = False
