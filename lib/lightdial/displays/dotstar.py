"""A ring of APA102 or SK9822 LEDs."""

from busio import SPI
from digitalio import DigitalInOut
from micropython import const

from .. import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..canvas.ring import Ring

_LED_MA = const(60)
_BAUDRATE = const(4_000_000)
_FULL_CURRENT = const(0xFF)  # less makes an APA102 flicker, so dimming is in the colour bytes
_FULL = const(255 * 255)


class Display:
    """`open`, `put` and `send` talk to the bus. `adafruit.dotstar` does so through the library."""

    KINDS = ("ring",)

    def __init__(self, settings: dict[str, Any], parts: Any, number: int) -> None:
        self.pins = (settings["DOTSTAR_CLOCK"], settings["DOTSTAR_DATA"])
        self.count: int = settings["DOTSTAR_COUNT"]
        self.start: int = settings.get("DOTSTAR_TOP", self.count - 1)
        self.step = 1 if settings["DOTSTAR_CLOCKWISE"] else -1
        self.full_ma = self.count * _LED_MA
        self.output: Any = None
        self.parked: list[DigitalInOut] = []

    def canvas(self, kind: str) -> Any:
        """A ring of this display's size."""
        return borrow("canvas.ring").Ring(self.count)

    def show(self, canvas: Ring, brightness: int) -> None:
        """Send a frame, with a gamma of 2. Rounding is upwards, so that a lit LED stays lit."""
        if self.output is None:
            while self.parked:
                self.parked.pop().deinit()
            self.open()
        buffer = canvas.buffer
        for led in range(self.count):
            color = 0
            for index in range(3 * led, 3 * led + 3):
                color = color << 8 | (buffer[index] ** 2 * brightness + _FULL - 1) // _FULL
            self.put((self.start + led * self.step) % self.count, color)
        self.send()

    def off(self) -> None:
        """Go dark, and hold data and clock low: LEDs with no supply draw power through them."""
        if self.output is not None:
            for index in range(self.count):
                self.put(index, 0)
            self.send()
            self.output.deinit()
            self.output = None
            for pin in self.pins:
                self.parked.append(DigitalInOut(pin))
                self.parked[-1].switch_to_output(False)

    def open(self) -> None:
        """Claim the pins."""
        # After the LEDs: 32 zeros for an SK9822 to show the frame, and half a clock for each LED.
        self.buffer = bytearray(4 + 4 * self.count + 4 + (self.count + 15) // 16)
        self.output = SPI(self.pins[0], self.pins[1])
        self.output.try_lock()
        self.output.configure(baudrate=_BAUDRATE)

    def put(self, index: int, color: int) -> None:
        """Set an LED, counted along the chain."""
        buffer = self.buffer
        index = 4 + 4 * index
        buffer[index] = _FULL_CURRENT
        buffer[index + 1] = color & 255
        buffer[index + 2] = color >> 8 & 255
        buffer[index + 3] = color >> 16

    def send(self) -> None:
        """Send what was put."""
        self.output.write(self.buffer)
