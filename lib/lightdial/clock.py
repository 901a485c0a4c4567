"""UTC, carried forward by the board's ticks."""

from micropython import const
from supervisor import ticks_ms

from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .rtc import RTC

_DAY_MS = const(86_400_000)
_JUMP_MS = const(2000)


def day_number(year: int, month: int, day: int) -> int:
    """Days since 1970-01-01, up to February 2100. Month 13 and days off the month carry over."""
    # Years that start in March have the leap day last, and months of 153 days in every five.
    months = (year - 1968) * 12 + month - 3
    return months // 12 * 1461 // 4 + (months % 12 * 153 + 2) // 5 + day - 672


class Clock:
    """The time as `day` since 1970 and `ms` into that day, both small integers."""

    def __init__(self) -> None:
        self.day = self.ms = 0
        self.known = False
        self.rtc: RTC | None = None
        self.unsaved = False  # set by the user, and not yet written to the RTC on a whole second
        self.trim_ppm = 0.0
        self.trim_from = 0  # the minute, since 1970, at which the untrimmed time was right
        self.drift = 0.0  # trim that has not yet come to a whole millisecond
        self.lead = 0  # ms that the clock is ahead, which it loses by standing still
        self.ticks = ticks_ms()

    def update(self, step: int = 0) -> None:
        """Catch up with the ticks, and move `step` ms more. The time never runs backwards."""
        ticks = ticks_ms()
        elapsed = since(self.ticks, ticks)
        self.ticks = ticks
        if self.trim_ppm:
            self.drift += elapsed * self.trim_ppm / 1e6
            elapsed += int(self.drift)
            self.drift -= int(self.drift)
        step += elapsed - self.lead
        if step < 0:
            self.lead = -step
        else:
            self.lead = 0
            step += self.ms
            self.day += step // _DAY_MS
            self.ms = step % _DAY_MS

    def set(self, day: int, ms: int, slack: int = 0) -> None:
        """Take an untrimmed time that is up to `slack` ms old, moving no further than it takes."""
        self.update()
        if self.trim_from:
            minutes = max(day * 1440 + ms // 60_000 - self.trim_from, 0)
            ms += int(minutes * 0.06 * self.trim_ppm)
        day += ms // _DAY_MS
        ms %= _DAY_MS
        ahead = max(-2, min(self.day - day, 2)) * _DAY_MS + self.ms - self.lead - ms
        if self.known and abs(ahead) < _JUMP_MS:
            self.update(max(0, min(ahead, slack)) - ahead)
        else:
            self.day, self.ms = day, ms
            self.lead = 0
            self.known = True
