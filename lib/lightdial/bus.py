"""The I2C bus, which outlasts missing chips, missing pull-ups and a chip that holds SDA low."""

from busio import I2C
from micropython import const

from .console import say_once

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin


class Bus:
    """Runs at the default 100 kHz, the DS1307's limit. A failure is reported, and is an OSError."""

    def __init__(self, scl: Pin, sda: Pin) -> None:
        self.scl = scl
        self.sda = sda
        self.i2c: I2C | None = None

    def open(self) -> I2C:
        """The bus itself, started if need be. After a failure it is a new object."""
        if not self.i2c:
            try:
                try:
                    self.i2c = I2C(self.scl, self.sda)
                except RuntimeError:  # a line is low
                    self.clear()
                    self.i2c = I2C(self.scl, self.sda)
            except (RuntimeError, ValueError) as error:
                say_once("i2c-bus-down", None, error)
                raise OSError
        return self.i2c

    def clear(self) -> None:
        """Clock out the rest of a byte: a chip cut off in mid-read holds SDA low until then."""
        from digitalio import DigitalInOut, Pull

        with DigitalInOut(self.scl) as scl:
            for _ in range(9):
                scl.switch_to_output(False)
                scl.switch_to_input(Pull.UP)

    def write(self, address: int, data: bytes | bytearray, buffer: bytearray | None = None) -> None:
        """Send `data` to a chip, then fill `buffer` from it, if there is one."""
        i2c = self.open()
        i2c.try_lock()  # tasks take turns, so the lock is always free
        try:
            if buffer:
                i2c.writeto_then_readfrom(address, data, buffer)
            else:
                i2c.writeto(address, data)
        except OSError:
            self.reset(address)
            raise
        i2c.unlock()

    def reset(self, address: int) -> None:
        """Start afresh after a failed transfer. Only that tells a dead bus from a missing chip."""
        if self.i2c:
            self.i2c.deinit()
            self.i2c = None
        self.open()
        say_once("i2c-no-answer", address)
