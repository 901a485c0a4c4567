"""A ring of WS2812 or SK6812 LEDs, with no tables and no second frame."""

from digitalio import DigitalInOut
from micropython import const
from neopixel_write import neopixel_write

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.ring import Ring

_LED_MA = const(60)
_FULL = const(255 * 255)


class Display:
    KINDS = ("ring",)

    def __init__(
        self, bus: Bus | None, pin: Pin, count: int, top: int, clockwise: bool, order: str, *_: int
    ) -> None:
        self.count = count
        self.top = top
        self.step = 1 if clockwise else -1
        self.order = bytes(order.find(letter) for letter in "RGBW"[: len(order)])
        self.full_ma = count * _LED_MA
        self.frame = bytearray(count * len(order))
        self.awake = False
        self.output = DigitalInOut(pin)
        self.output.switch_to_output(False)

    def canvas(self, kind: str) -> Ring:
        """A ring of this display's size."""
        from ...canvas.ring import Ring

        return Ring(self.count)

    def show(self, canvas: Ring, brightness: int) -> None:
        """Send a frame, with the same gamma and use of a white LED as `strip.paint`."""
        frame, buffer, order = self.frame, canvas.buffer, self.order
        for led in range(self.count):
            start = (self.top + led * self.step) % self.count * len(order)
            white = 0
            if len(order) > 3:
                white = min(buffer[3 * led], buffer[3 * led + 1], buffer[3 * led + 2])
                white = (white * white * brightness + _FULL - 1) // _FULL
                frame[start + order[3]] = white
            for channel in range(3):
                level = buffer[3 * led + channel]
                if level:
                    level = (level * level * brightness + _FULL - 1) // _FULL - white
                frame[start + order[channel]] = level
        neopixel_write(self.output, frame)
        self.awake = True

    def off(self) -> None:
        """Go dark, and leave the pin low: LEDs with no supply draw power through it."""
        if self.awake:
            for index in range(len(self.frame)):
                self.frame[index] = 0
            neopixel_write(self.output, self.frame)
            self.awake = False
