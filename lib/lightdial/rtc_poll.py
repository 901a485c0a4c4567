"""Checks the clock against a DS1307, DS1337 or DS3231.

The registers are read raw on every board: Adafruit's drivers turn 12-hour mode, bad BCD and a
halted oscillator into a time that looks right.
"""

import sys

from micropython import const
from supervisor import ticks_ms

from . import call, spare
from .clock import day_number
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .clock import Clock
    from .parts import Parts

_ADDRESS = const(0x68)
_TWELVE_HOUR = const(0x40)
_PM = const(0x20)
_CENTURY = const(0x80)
_STATUS = const(0x0F)
_OSCILLATOR_STOPPED = const(0x80)

_DAY_MS = const(86_400_000)
_POLL_MS = const(10)
_POLLS = const(300)
_REST_MS = const(10_000)  # a board with no crystal drifts by 2%, which is 0.2 s in this time
_RETRY_MS = const(3000)
_JUMP_MS = const(2000)  # a smaller error is made up without going back

_module = sys.modules[__name__]


def poll(parts: Parts) -> int:
    """Take one step in watching for the chip's second to turn. Returns the ms to the next step."""
    clock = parts.clock
    watch, clock.watch = clock.watch, None
    try:
        day, ms = _read(parts)
        guess = not clock.known and clock.ready is not None
        if guess:
            correct(clock, day, ms, 0)  # good to a second, and shown at once
            clock.ready = True
        watch = watch or (day, ms, 0, _POLLS, guess)
        elapsed = since(watch[2])
        # Two readings that follow from each other cannot be noise on the bus.
        if day == watch[0] and 0 < ms - watch[1] <= elapsed + 1000:
            correct(clock, day, ms, min(elapsed, 999))
            clock.ready = True
            # Start-up may have come between the two, so that the turn was seen only roughly.
            return _POLL_MS if watch[4] and elapsed > 3 * _POLL_MS else _REST_MS
        if watch[3]:
            clock.watch = day, ms, ticks_ms(), watch[3] - 1, watch[4]
            spare["rtc_poll"] = _module  # loading it for each poll would make a SAMD21 miss clicks
            return _POLL_MS
        clock.known &= not watch[4]
        clock.ready = None
        raise ValueError
    except (OSError, ValueError) as error:  # the bus reports its own faults
        clock.ready = clock.ready and False
        if isinstance(error, ValueError):
            call("console", "say_once", "rtc-has-no-time")
        return _RETRY_MS


def correct(clock: Clock, day: int, ms: int, slack: int) -> None:
    """Take an untrimmed time that is up to `slack` ms old, moving no further than it takes."""
    if clock.trim_from:
        ms += int(max(day * 1440 + ms // 60_000 - clock.trim_from, 0) * 0.06 * clock.trim_ppm)
    clock.update()
    days = clock.day - day - ms // _DAY_MS
    ahead = max(-2, min(days, 2)) * _DAY_MS + clock.ms - ms % _DAY_MS
    if clock.known and abs(ahead) < _JUMP_MS:
        clock.lead = ahead - max(0, min(ahead, slack))
    else:
        clock.set(day, ms)
    clock.update()


def _read(parts: Parts) -> tuple[int, int]:
    """The chip's day and ms. Raises ValueError unless its time can be trusted."""
    assert parts.bus
    data = bytearray(_STATUS + 1)
    parts.bus.write(_ADDRESS, b"\0", data)
    if data[2] & _TWELVE_HOUR:
        hour = _bcd(data[2] & ~(_TWELVE_HOUR | _PM), 1, 12) % 12 + (12 if data[2] & _PM else 0)
    else:
        hour = _bcd(data[2], 0, 23)
    # A DS1307's halt bit puts its seconds out of range, and one never set counts from 2000.
    seconds = hour * 3600 + _bcd(data[1], 0, 59) * 60 + _bcd(data[0], 0, 59)
    year = 2000 + _bcd(data[6], 1, 99)
    month = _bcd(data[5] & ~_CENTURY, 1, 12)
    day = day_number(year, month, _bcd(data[4], 1, 31))
    if parts.clock.chip == "auto":
        parts.clock.chip = call("rtc_setup", "detect", parts.bus)
    stopped = parts.clock.chip != "ds1307" and data[_STATUS] & _OSCILLATOR_STOPPED
    if stopped or day >= day_number(year, month + 1, 1):
        raise ValueError
    return day, seconds * 1000


def _bcd(value: int, start: int, end: int) -> int:
    number = value - 6 * (value >> 4)
    if value & 15 > 9 or not start <= number <= end:
        raise ValueError
    return number
