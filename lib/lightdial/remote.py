"""Answers `lightdial set-time` on the USB console. docs/architecture.md has the protocol."""

import sys

from micropython import const
from supervisor import runtime, ticks_ms

from . import call
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .clock import Clock
    from .parts import Parts
    from .scheduler import Task

_SILENCE_MS = const(3000)
_POLL_MS = const(2)
_LONGEST_LINE = const(40)
_FIRST_DAY = const(11_323)  # 2001 to 2099, which the RTC can hold
_LAST_DAY = const(47_481)


def run(parts: Parts) -> Task:
    """Answer lines until the host falls silent."""
    exact = call("journal", "load")["exact"]
    line = ""
    ticks = ticks_ms()
    while since(ticks) < _SILENCE_MS:
        for _ in range(_LONGEST_LINE):
            if not runtime.serial_bytes_available:  # asked each time: a read may take several bytes
                break
            ticks = ticks_ms()
            line = line[-_LONGEST_LINE:] + sys.stdin.read(1)
            if line[-1] in "\r\n":
                words = line.split()
                line = ""
                if words == ["time?"]:
                    _tell(parts.clock, bool(exact) and not parts.clock.fixed)
                elif words[:1] == ["set"] and _set(parts, words, ticks):
                    exact = True
        yield _POLL_MS


def _tell(clock: Clock, exact: bool) -> None:
    clock.update()
    age = clock.day * 1440 + clock.ms // 60_000 - clock.trim_from if exact and clock.known else -1
    print("time", clock.day, clock.ms, int(clock.known), clock.trim_ppm, max(age, -1))


def _set(parts: Parts, words: list[str], ticks: int) -> bool:
    clock = parts.clock
    try:
        day, ms, trim_ppm = int(words[1]), int(words[2]), float(words[3])
    except (IndexError, OverflowError, ValueError):
        return False
    if not (_FIRST_DAY <= day <= _LAST_DAY and 0 <= ms < 86_400_000 and abs(trim_ppm) <= 200):
        return False
    clock.set(day, ms + since(ticks))
    if parts.lean:  # makes room; the faces come back when the host falls silent
        for screen in parts.screens:
            screen.face = screen.canvas = parts.known = None
    call("setter", "save", parts, True)
    if not clock.fixed:
        clock.trim_ppm = trim_ppm
        call("journal", "save", {"trim_centippm": round(trim_ppm * 100)})
    print("ok rtc" if clock.ready else "ok no-rtc")
    return True
