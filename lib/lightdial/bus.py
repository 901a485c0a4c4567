"""The I2C bus, which outlasts missing chips, missing pull-ups and a chip that holds SDA low."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from busio import I2C
    from microcontroller import Pin


class Bus:
    """A failure is reported, and is an OSError. `i2c` is a new object afterwards, or None."""

    scl: Pin
    sda: Pin
    i2c: I2C | None

    def write(self, address: int, data: bytes | bytearray, buffer: bytearray | None = None) -> None:
        """Send `data` to a chip, then fill `buffer` from it, if there is one."""
        i2c = self.i2c or call("bus_setup", "restart", self)
        i2c.try_lock()  # tasks take turns, so the lock is always free
        try:
            if buffer:
                i2c.writeto_then_readfrom(address, data, buffer)
            else:
                i2c.writeto(address, data)
        except OSError:
            call("bus_setup", "restart", self, address)
            raise
        i2c.unlock()
