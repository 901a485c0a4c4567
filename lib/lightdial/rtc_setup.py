"""The rare RTC jobs: telling the chips apart, and writing the time."""

from micropython import const

from .console import say_once
from .modules import borrow
from .now import date

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .bus import Bus
    from .clock import Clock
    from .rtc import RTC
    from .scheduler import Task

_ADDRESS = const(0x68)
_CONTROL = const(0x0E)  # DS1337 and DS3231; the status register follows it
_STOPPED = const(0x80)  # in both: "stop the oscillator" and "it has stopped"
_DS1307_CONTROL = const(0x07)
_DS1307_ZERO_BITS = const(0x6C)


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
    say_once("rtc-is-unknown")
    raise OSError


def store(clock: Clock, rtc: RTC) -> Task:
    """Write the time on a whole second, since the write restarts the chip's own second."""
    write(clock, rtc)  # shows that the chip is there, and loads any library before the wait
    clock.update()
    yield 1000 - clock.ms % 1000
    write(clock, rtc)
    clock.unsaved = False


def write(clock: Clock, rtc: RTC) -> None:
    """Write the nearest second in 24-hour mode, and start the oscillator."""
    if rtc.name == "auto":
        rtc.name = detect(rtc.bus)
    clock.update()
    fields = struct_fields(clock)
    if not rtc.lean:
        try:
            borrow("lightdial.adafruit.rtc").write(rtc, fields)
            return
        except (ImportError, ValueError) as error:
            say_once("library-failed", "adafruit_" + rtc.name.replace("1337", "3231"), error)
    year, month, day, hour, minute, second, weekday = fields[:7]
    values = (0, second, minute, hour, weekday + 1, day, month, year % 100)
    rtc.bus.write(_ADDRESS, bytes([value + 6 * (value // 10) for value in values]))
    if rtc.name != "ds1307":
        data = bytearray(2)
        rtc.bus.write(_ADDRESS, bytes((_CONTROL,)), data)
        rtc.bus.write(_ADDRESS, bytes((_CONTROL, data[0] & ~_STOPPED, data[1] & ~_STOPPED)))


def struct_fields(clock: Clock) -> tuple[int, ...]:
    """The nearest second, as the nine fields of a `time.struct_time`."""
    days, second = divmod((clock.ms + 500) // 1000, 86_400)
    days += clock.day
    return date(days) + (second // 3600, second // 60 % 60, second % 60, (days + 3) % 7, -1, -1)
