"""A ring of APA102 or SK9822 LEDs."""

from busio import SPI
from digitalio import DigitalInOut
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.ring import Ring

_LED_MA = const(60)
_BAUDRATE = const(4_000_000)
_FULL_CURRENT = const(0xFF)  # less makes an APA102 flicker, so dimming is in the colour bytes
_FULL = const(255 * 255)


class Display:
    KINDS = ("ring",)

    def __init__(
        self,
        bus: Bus | None,
        clock: Pin,
        data: Pin,
        count: int,
        top: int | None,
        clockwise: bool,
        order: str,
    ) -> None:
        self.bus = bus
        self.pins = (clock, data)
        self.count = count
        self.top = count - 1 if top is None else top
        self.step = 1 if clockwise else -1
        self.order = order
        self.full_ma = count * _LED_MA
        # 32 zeros, the LEDs, 32 zeros for an SK9822 to show them, and half a clock for each LED.
        self.frame = bytearray(4 + 4 * count + 4 + (count + 15) // 16)
        self.blank()
        self.output: SPI | None = None
        self.parked: list[DigitalInOut] = []

    def canvas(self, kind: str) -> Ring:
        """A ring of this display's size."""
        from ...canvas.ring import Ring

        return Ring(self.count)

    def show(self, canvas: Ring, brightness: int) -> None:
        """Send a frame, with a gamma of 2. Rounding is upwards, so that a lit LED stays lit."""
        frame, buffer = self.frame, canvas.buffer
        for channel in range(3):
            first = 5 + self.order.find("RGB"[channel])
            for led in range(self.count):
                level = (buffer[3 * led + channel] ** 2 * brightness + _FULL - 1) // _FULL
                frame[first + (self.top + led * self.step) % self.count * 4] = level
        self.send()

    def off(self) -> None:
        """Go dark, and hold data and clock low: LEDs with no supply draw power through them."""
        if self.output:
            self.blank()
            self.send()
            self.output.deinit()
            self.output = None
            for pin in self.pins:
                self.parked.append(DigitalInOut(pin))
                self.parked[-1].switch_to_output(False)

    def blank(self) -> None:
        """Make the frame a dark one."""
        for index in range(4 * self.count):
            self.frame[4 + index] = 0 if index % 4 else _FULL_CURRENT

    def send(self) -> None:
        """Send the frame, first claiming the pins if need be."""
        if not self.output:
            while self.parked:
                self.parked.pop().deinit()
            self.open()
        self.output.write(self.frame)  # type: ignore[union-attr]

    def open(self) -> None:
        """Claim the pins for SPI."""
        if self.bus:
            self.bus.close()  # on a XIAO, I2C may hold the only SERCOM that SPI can use
        self.output = SPI(*self.pins)
        self.output.try_lock()
        self.output.configure(baudrate=_BAUDRATE)
