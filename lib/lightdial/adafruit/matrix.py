"""The matrices through Adafruit's driver.

Only its base class is used: `Matrix8x8` can draw on just the first of several chips, and
`Matrix16x8` lacks the backpacks' bit rotation.
"""

from adafruit_ht16k33.ht16k33 import HT16K33
from micropython import const

from .. import call
from ..displays import matrix

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from busio import I2C

_OSCILLATOR_ON = const(0x21)


class _Backpack(HT16K33):
    def __init__(self, i2c: I2C, address: int, level: int) -> None:
        super().__init__(i2c, address, auto_write=False, brightness=level / 15)
        self.i2c = i2c

    def send(self, frame: bytearray, level: int) -> None:
        self._write_cmd(_OSCILLATOR_ON)  # the library has no public way out of standby
        self._buffer[:] = frame
        self.show()
        self.brightness = level / 15
        self.blink_rate = 0  # which also turns the display on


class Display(matrix.Display):
    """Differs only in how a frame reaches the chip."""

    def __init__(self, settings: dict[str, Any], parts: Any, number: int) -> None:
        super().__init__(settings, parts, number)
        self.backpacks: dict[int, _Backpack] = {}

    def send(self, address: int, level: int) -> None:
        """Send the RAM and the whole set-up."""
        backpack = self.backpacks.get(address)
        if not backpack or backpack.i2c is not self.bus.i2c:
            # The library would turn the display on with its RAM still random.
            self.bus.write(address, self.buffer)
            backpack = None
        try:
            if not backpack:
                backpack = self.backpacks[address] = _Backpack(self.bus.i2c, address, level)
            backpack.send(self.buffer, level)
        except (OSError, ValueError):  # ValueError: no answer to the library's probe
            call("bus_setup", "restart", self.bus, address)
            raise OSError
