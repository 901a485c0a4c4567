"""Keeps the clock in step with a DS1307, DS1337 or DS3231.

The registers are read raw on every board: Adafruit's drivers turn 12-hour mode, bad BCD and a
halted oscillator into a time that looks right.
"""

from micropython import const
from supervisor import ticks_ms

from .clock import day_number
from .console import say_once
from .modules import borrow
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .bus import Bus
    from .clock import Clock
    from .scheduler import Task

_ADDRESS = const(0x68)
_TWELVE_HOUR = const(0x40)
_PM = const(0x20)
_CENTURY = const(0x80)
_STATUS = const(0x0F)
_OSCILLATOR_STOPPED = const(0x80)

_POLL_MS = const(10)
_POLLS = const(300)
_REST_S = const(10)  # a board with no crystal drifts by 2%, which is 0.2 s in this time


def _bcd(value: int, start: int, end: int) -> int:
    number = value - 6 * (value >> 4)
    if value & 15 > 9 or not start <= number <= end:
        raise ValueError
    return number


class RTC:
    """`name` is the chip, or "auto" until it has been seen. `ready` says that it keeps the time."""

    def __init__(self, bus: Bus, name: str, lean: bool) -> None:
        self.bus = bus
        self.name = name
        self.lean = lean
        self.ready = False
        self.buffer = bytearray(_STATUS + 1)

    def read(self) -> tuple[int, int]:
        """The chip's day and ms. Raises ValueError unless its time can be trusted."""
        data = self.buffer
        self.bus.write(_ADDRESS, b"\0", data)
        if data[2] & _TWELVE_HOUR:
            hour = _bcd(data[2] & ~(_TWELVE_HOUR | _PM), 1, 12) % 12 + (12 if data[2] & _PM else 0)
        else:
            hour = _bcd(data[2], 0, 23)
        # A DS1307's halt bit puts its seconds out of range, and one never set counts from 2000.
        seconds = hour * 3600 + _bcd(data[1], 0, 59) * 60 + _bcd(data[0], 0, 59)
        year = 2000 + _bcd(data[6], 1, 99)
        month = _bcd(data[5] & ~_CENTURY, 1, 12)
        day = day_number(year, month, _bcd(data[4], 1, 31))
        if self.name == "auto":
            self.name = borrow("lightdial.rtc_setup").detect(self.bus)
        stopped = self.name != "ds1307" and data[_STATUS] & _OSCILLATOR_STOPPED
        if stopped or day >= day_number(year, month + 1, 1):
            raise ValueError
        return day, seconds * 1000

    def run(self, clock: Clock) -> Task:
        """The timekeeping task: every few seconds, watch for the chip's second to turn."""
        frozen = False
        while True:
            try:
                if clock.unsaved:
                    yield from borrow("lightdial.rtc_setup").store(clock, self)
                before = reading = self.read()
                self.ready = not frozen
                guessed = not clock.known and not frozen
                if guessed:
                    clock.set(reading[0], reading[1])
                for _ in range(_POLLS):
                    ticks = ticks_ms()
                    yield _POLL_MS
                    reading = self.read()
                    if reading != before:
                        break
                frozen = reading == before
                if clock.unsaved:
                    continue
                if frozen:
                    clock.known &= not guessed
                    raise ValueError
                # Two readings that follow from each other cannot be noise on the bus.
                if reading[0] != before[0] or not 0 < reading[1] - before[1] <= since(ticks) + 1000:
                    continue
                clock.set(reading[0], reading[1], min(since(ticks), 999))
            except OSError:
                self.ready = False
            except ValueError:
                self.ready = False
                say_once("rtc-has-no-time")
            # Each rest ends just before a second turns, so that the next watch is short.
            for _ in range(_REST_S if self.ready else 3):
                clock.update()
                yield 1000 - (clock.ms + 5 * _POLL_MS) % 1000 + _POLL_MS
                if clock.unsaved and self.ready:
                    break
