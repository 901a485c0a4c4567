"""Sets the RTC through Adafruit's drivers."""

from time import struct_time

from micropython import const

from .. import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..bus import Bus

_ADDRESS = const(0x68)


def write(bus: Bus, name: str, fields: tuple[int, ...]) -> None:
    """Write the time and start the oscillator. The DS3231's driver serves the DS1337 too."""
    if name == "ds1307":
        from adafruit_ds1307 import DS1307
    else:
        from adafruit_ds3231 import DS3231
    i2c = bus.i2c or call("bus_setup", "restart", bus)
    try:
        if name == "ds1307":
            # One transfer. `datetime` would first restart the old time, then overwrite it.
            DS1307(i2c).datetime_register = struct_time(fields)
        else:
            DS3231(i2c).datetime = struct_time(fields)
    except (OSError, ValueError):  # ValueError: no answer to the driver's probe
        call("bus_setup", "restart", bus, _ADDRESS)
        raise OSError
