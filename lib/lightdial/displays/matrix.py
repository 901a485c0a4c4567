"""One to eight HT16K33 8x8 matrices side by side."""

from micropython import const

from .. import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_STANDBY = const(0x20)
_OSCILLATOR_ON = const(0x21)
_DISPLAY_OFF = const(0x80)
_DISPLAY_ON = const(0x81)
_DIMMING = const(0xE0)
_MATRIX_MA = const(200)  # one line of eight LEDs at a time, at up to 25 mA each


class Display:
    """`send` talks to the bus. `adafruit.matrix` does so through the library."""

    KINDS = ("matrix", "text")

    def __init__(self, settings: dict[str, Any], parts: Any, number: int) -> None:
        addresses = settings["MATRIX_ADDRESSES"]
        count = len(addresses) // settings["DISPLAY"].count("matrix")
        self.addresses = bytes(addresses[number * count : (number + 1) * count])
        self.rotation: int = settings["MATRIX_ROTATION"] // 90
        self.offset: int = settings["MATRIX_BIT_OFFSET"]
        self.bus = parts.bus
        self.kernels = parts.kernels
        self.full_ma = count * _MATRIX_MA
        self.buffer = bytearray(17)  # the RAM address, 0, then all of the RAM
        self.command = bytearray(1)

    def canvas(self, kind: str) -> Any:
        """A canvas of this display's size. Only the code for the kind in use stays in memory."""
        width = 8 * len(self.addresses)
        if kind == "matrix":
            return borrow("canvas.matrix").Matrix(width, 8, 8, self.kernels)
        text = borrow("canvas.text").Text(width // 4, width == 16)
        text.font = borrow("displays.font3x7")  # goes when the canvas does
        return text

    def show(self, canvas: Any, brightness: int) -> None:
        """Send a frame to every chip that answers. Raises OSError if none does."""
        columns = canvas.font.columns(canvas) if canvas.KIND == "text" else canvas.buffer
        missing = 0
        for index, address in enumerate(self.addresses):
            self.pack(columns, 8 * index)
            try:
                self.send(address, max((brightness + 1) // 16 - 1, 0))
            except OSError:
                missing += 1
        if missing == len(self.addresses):
            raise OSError

    def off(self) -> None:
        """Put every chip in standby."""
        for address in self.addresses:
            try:
                self.write(address, _DISPLAY_OFF)
                self.write(address, _STANDBY)
            except OSError:
                pass  # the bus has reported it

    def pack(self, columns: bytearray, start: int) -> None:
        """Lay out eight columns as one chip's RAM: a column in every other byte, bottom first."""
        buffer = self.buffer
        for index in range(1, 17, 2):
            buffer[index] = 0
        for column in range(8):
            dots = columns[start + column]
            for row in range(8 if dots else 0):
                if dots >> row & 1:
                    x, y = column, row
                    for _ in range(self.rotation):
                        x, y = 7 - y, x
                    buffer[1 + 2 * x] |= 1 << (7 - y + self.offset) % 8

    def send(self, address: int, level: int) -> None:
        """Send the RAM and the whole set-up: a chip that was unplugged for a moment has lost it."""
        self.write(address, _OSCILLATOR_ON)
        self.bus.write(address, self.buffer)  # before the display is on: RAM powers up random
        self.write(address, _DIMMING | level)
        self.write(address, _DISPLAY_ON)

    def write(self, address: int, value: int) -> None:
        """Send a one-byte command."""
        self.command[0] = value
        self.bus.write(address, self.command)
