"""Answers `lightdial set-time` on the USB console. docs/stored-formats.md has the protocol."""

import sys

from micropython import const
from supervisor import runtime, ticks_ms

from ..tasks import since
from ..timekeeping.clock import DAY_MS
from ..timekeeping.keeper import CONSOLE, NEW, NOT_IN_CHIP, NOTED

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Activity
    from ..timekeeping.keeper import Timekeeper

_SILENCE_MS = const(3000)
_POLL_MS = const(2)
_LONGEST_LINE = const(40)
_FIRST_DAY = const(11_323)  # 2001 to 2099, which the RTC can hold
_LAST_DAY = const(47_481)


def answer(keeper: Timekeeper, late_ms: int) -> Activity:
    """Answer lines until the host falls silent. The first has waited for about `late_ms`."""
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
                    _tell(keeper)
                elif words[:1] == ["set"] and _set(keeper, words, late_ms):
                    while keeper.progress in (NEW, NOTED):
                        yield _POLL_MS
                    print(_outcome(keeper))
        polled = ticks_ms()
        yield _POLL_MS
        late_ms = since(polled) // 2  # a frame may have been drawn meanwhile


def _tell(keeper: Timekeeper) -> None:
    clock = keeper.clock
    age = clock.update() - keeper.trim_from
    if not (keeper.exact and keeper.learns_trim and clock.known):
        age = -1
    print("time", clock.day, clock.ms, int(clock.known), clock.trim_ppm, max(age, -1))


def _set(keeper: Timekeeper, words: list[str], late_ms: int) -> bool:
    try:
        day, ms, trim_ppm = int(words[1]), int(words[2]), float(words[3])
    except (IndexError, OverflowError, ValueError):
        return False
    if not (_FIRST_DAY <= day <= _LAST_DAY and 0 <= ms < DAY_MS and abs(trim_ppm) <= 200):
        return False
    keeper.offer(CONSOLE, day, ms + late_ms, 0)
    if keeper.learns_trim:
        keeper.clock.trim_ppm = trim_ppm
    return True


def _outcome(keeper: Timekeeper) -> str:
    """The keeper has by now written the chip and read it back, or failed to."""
    if not (keeper.chip or (keeper.bus and keeper.name != "auto")):
        return "ok no-rtc"
    return "failed rtc" if keeper.progress == NOT_IN_CHIP else "ok rtc"
