"""Starts the I2C bus, at the default 100 kHz: the DS1307's limit."""

from busio import I2C
from digitalio import DigitalInOut, Pull
from micropython import const

from . import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .bus import Bus


def restart(bus: Bus, address: int = 0) -> I2C:
    """Start afresh. After a failure at `address`, that tells a missing chip from a dead bus."""
    if bus.i2c:
        bus.i2c.deinit()
        bus.i2c = None
    try:
        try:
            bus.i2c = I2C(bus.scl, bus.sda)
        except RuntimeError:
            # A line is low. A chip cut off in mid-read holds SDA until its byte is clocked out.
            scl = DigitalInOut(bus.scl)
            for _ in range(9):
                scl.switch_to_output(False)
                scl.switch_to_input(Pull.UP)
            scl.deinit()
            bus.i2c = I2C(bus.scl, bus.sda)
    except (RuntimeError, ValueError) as error:
        borrow("console").say_once("i2c-bus-down", None, error)
        raise OSError
    if address:
        borrow("console").say_once("i2c-no-answer", address)
    return bus.i2c
