"""Answers `lightdial set-time` on the USB console. docs/architecture.md has the protocol."""

import sys

from micropython import const
from supervisor import runtime, ticks_ms

from .modules import borrow
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .clock import Clock
    from .scheduler import Task

_SILENCE_MS = const(3000)
_POLL_MS = const(2)
_LONGEST_LINE = const(40)
_FIRST_DAY = const(11_323)  # 2001 to 2099, which the RTC can hold
_LAST_DAY = const(47_481)


def run(clock: Clock, fixed_trim: bool) -> Task:
    """Answer lines until the host falls silent. `fixed_trim` says that TRIM_PPM is set."""
    exact = borrow("lightdial.journal").load()["exact"]
    line = ""
    ticks = ticks_ms()
    while since(ticks) < _SILENCE_MS:
        for _ in range(min(runtime.serial_bytes_available, _LONGEST_LINE)):
            ticks = ticks_ms()
            line = line[-_LONGEST_LINE:] + sys.stdin.read(1)
            if line[-1] in "\r\n":
                words = line.split()
                line = ""
                if words == ["time?"]:
                    _tell(clock, exact and not fixed_trim)
                elif words[:1] == ["set"] and _set(clock, words, ticks, fixed_trim):
                    exact = True
        yield _POLL_MS


def _tell(clock: Clock, exact: bool) -> None:
    clock.update()
    age = clock.day * 1440 + clock.ms // 60_000 - clock.trim_from if exact and clock.known else -1
    print("time", clock.day, clock.ms, int(clock.known), clock.trim_ppm, max(age, -1))


def _set(clock: Clock, words: list[str], ticks: int, fixed_trim: bool) -> bool:
    try:
        day, ms, trim_ppm = int(words[1]), int(words[2]), float(words[3])
    except (IndexError, OverflowError, ValueError):
        return False
    if not (_FIRST_DAY <= day <= _LAST_DAY and 0 <= ms < 86_400_000 and abs(trim_ppm) <= 200):
        return False
    if not fixed_trim:
        clock.trim_ppm = trim_ppm
    borrow("lightdial.setter").set_time(clock, day, ms + since(ticks), True)
    if not fixed_trim:
        borrow("lightdial.journal").save(trim_centippm=round(trim_ppm * 100))
    print("ok rtc" if clock.rtc and clock.rtc.ready else "ok no-rtc")
    return True
