"""The rare RTC jobs: telling the chips apart, and writing the time."""

from time import sleep, struct_time

from micropython import const
from rtc import RTC

from . import borrow, call
from .now import date

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .bus import Bus
    from .parts import Parts

_ADDRESS = const(0x68)
_CONTROL = const(0x0E)  # DS1337 and DS3231; the status register follows it
_STOPPED = const(0x80)  # in both: "stop the oscillator" and "it has stopped"
_DS1307_CONTROL = const(0x07)
_DS1307_ZERO_BITS = const(0x6C)
_RETRY_MS = const(3000)
_NEAR_MS = const(200)  # leaves a SAMD21 time to load this module


def detect(bus: Bus) -> str:
    """Name the chip by where its register pointer wraps. A test write could upset the others."""
    data = bytearray(80)
    for _ in range(2):  # a second can turn in one read, but not in both
        bus.write(_ADDRESS, b"\0", data)
        if min(data) == max(data):
            continue
        if data[16:] == data[:-16]:
            return "ds1337"
        if data[19:] == data[:-19]:
            return "ds3231"
        if data[64:] == data[:-64] and not data[_DS1307_CONTROL] & _DS1307_ZERO_BITS:
            return "ds1307"
    call("console", "say_once", "rtc-is-unknown")
    raise OSError


def poll(parts: Parts) -> int:
    """Write a time that the user has set as a second turns, which restarts the chip's own second.

    Returns the ms until it is worth calling again.
    """
    clock = parts.clock
    clock.watch = None
    assert parts.bus
    try:
        if not clock.ready:
            parts.bus.write(_ADDRESS, b"\0")  # goes no further while the chip is missing
            write(parts)  # may have a library to load, which would make the next write late
        clock.update()
        wait = 1000 - clock.ms % 1000
        if wait > _NEAR_MS:
            return wait - _NEAR_MS // 2
        sleep(wait / 1000)
        write(parts)
    except OSError:  # the bus has reported it
        clock.ready = False
        return _RETRY_MS
    clock.unsaved = False
    return 0


def write(parts: Parts) -> None:
    """Write the nearest second to the board's own clock and to the chip, and start the chip."""
    clock, bus = parts.clock, parts.bus
    clock.update()
    # Both keep the untrimmed time, and the chip may have been away since the clock was set.
    trim = (clock.day * 1440 + clock.ms // 60_000 - clock.trim_from) * 0.06 * clock.trim_ppm
    days, second = divmod((clock.ms - int(trim) + 500) // 1000, 86_400)
    days += clock.day
    weekday = (days + 3) % 7
    fields = date(days) + (second // 3600, second // 60 % 60, second % 60, weekday, -1, -1)
    RTC().datetime = struct_time(fields)
    if not bus or clock.chip == "none":
        return
    if clock.chip == "auto":
        clock.chip = detect(bus)
    if parts.lean or not borrow("roomy").write_rtc(bus, clock.chip, fields):
        _write_raw(bus, clock.chip, fields)
    clock.ready = True
    clock.update()


def _write_raw(bus: Bus, chip: str, fields: tuple[int, ...]) -> None:
    values = (0, fields[5], fields[4], fields[3], fields[6] + 1, fields[2], fields[1], fields[0])
    bus.write(_ADDRESS, bytes([value % 100 // 10 << 4 | value % 10 for value in values]))
    if chip != "ds1307":
        data = bytearray(2)
        bus.write(_ADDRESS, bytes((_CONTROL,)), data)
        bus.write(_ADDRESS, bytes((_CONTROL, data[0] & ~_STOPPED, data[1] & ~_STOPPED)))
