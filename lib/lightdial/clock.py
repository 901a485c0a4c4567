"""UTC, carried forward by the board's ticks, and the timekeeping task that checks it."""

from micropython import const
from supervisor import ticks_ms

from . import call
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts
    from .scheduler import Task

_DAY_MS = const(86_400_000)
_BUSY_MS = const(50)
_SHORT_OF_MEMORY_MS = const(10)
_EARLY_MS = const(50)
_EARLY_IF_LEAN_MS = const(200)  # the first poll has its module to load


def day_number(year: int, month: int, day: int) -> int:
    """Days since 1970-01-01, up to February 2100. Month 13 and days off the month carry over."""
    # Years that start in March have the leap day last, and months of 153 days in every five.
    months = (year - 1968) * 12 + month - 3
    return months // 12 * 1461 // 4 + (months % 12 * 153 + 2) // 5 + day - 672


class Clock:
    """The time as `day` since 1970 and `ms` into that day, both small integers."""

    chip: str  # the RTC's name, "auto" until it has been seen, or "none"
    ready: bool | None  # the RTC is keeping the time; None if it was found standing still
    unsaved: bool  # set by the user, and not yet written to the RTC on a whole second
    # Between polls: the RTC's day and ms, their ticks, the polls left, and whether it was a guess.
    watch: tuple[int, int, int, int, bool] | None
    trim_ppm: float
    trim_from: int  # the minute, since 1970, at which the untrimmed time was right; or 0
    fixed: bool  # the trim is from settings.toml, and is not to be learnt

    def set(self, day: int, ms: int, known: bool = True) -> None:
        """Jump to a time."""
        self.day = day
        self.ms = ms
        self.known = known
        self.lead = 0.0  # ms that the clock is ahead, which it loses by standing still
        self.ticks = ticks_ms()

    def update(self) -> None:
        """Catch up with the ticks. The time never runs backwards."""
        ticks = ticks_ms()
        elapsed = since(self.ticks, ticks)
        self.ticks = ticks
        self.lead -= elapsed * self.trim_ppm / 1e6
        lost = min(int(self.lead), elapsed)
        self.lead -= lost
        ms = self.ms + elapsed - lost
        self.day += ms // _DAY_MS
        self.ms = ms % _DAY_MS


def keep_time(parts: Parts) -> Task:
    """The timekeeping task. A rest ends just before a second turns, so the next watch is short."""
    clock = parts.clock
    early = _EARLY_IF_LEAN_MS if parts.lean else _EARLY_MS
    while True:
        try:
            module = "rtc_setup" if clock.unsaved else "rtc_poll"
            # The editor needs the memory, and is about to change the time anyway.
            wait = _BUSY_MS if parts.known is None else call(module, "poll", parts)
        except MemoryError:
            for screen in parts.screens:
                screen.canvas = None  # makes room until the next frame
            wait = _SHORT_OF_MEMORY_MS
        if wait < 1000:
            yield wait
        ticks = ticks_ms()
        while since(ticks) < wait - 999:
            clock.update()
            yield 1000 + early - (clock.ms + 2 * early) % 1000
            if clock.unsaved and clock.ready:  # the user has just set the time
                break
