"""UTC, carried forward by the board's ticks. No number here reaches 2^30."""

from micropython import const
from supervisor import ticks_ms

from ..tasks import TICKS_MASK

DAY_MS = const(86_400_000)
STAMP_WRAP_MS = const(12 * 86_400_000)
_JUMP_MS = const(2000)  # a smaller error is made up without going back


class Clock:
    """The time as `day` since 1970 and `ms` into that day.

    `stamp` counts the ticks alone, so that no setting, correction or trim changes a duration.
    """

    def __init__(self, trim_ppm: float) -> None:
        self.trim_ppm = trim_ppm
        self.temperature: float | None = None  # the RTC chip's, if it has a sensor
        self.known = False
        self.jumps = 0  # so far
        self.day = self.ms = self.stamp = 0
        self.lead = 0.0  # ms that the clock is ahead, which it loses by standing still
        self.ticks = ticks_ms()

    def update(self) -> int:
        """Catch up with the ticks, and return the minute since 1970. Time never runs backwards."""
        ticks = ticks_ms()
        elapsed = ticks - self.ticks & TICKS_MASK
        self.ticks = ticks
        self.stamp = (self.stamp - STAMP_WRAP_MS + elapsed) % STAMP_WRAP_MS
        self.lead -= elapsed * self.trim_ppm / 1e6
        lost = min(int(self.lead), elapsed)
        self.lead -= lost
        ms = self.ms + elapsed - lost
        self.day += ms // DAY_MS
        self.ms = ms = ms % DAY_MS
        return self.day * 1440 + ms // 60_000

    def jump(self, day: int, ms: int) -> None:
        """Jump to a time. `ms` may reach past either end of the day."""
        self.update()
        self.day = day + ms // DAY_MS
        self.ms = ms % DAY_MS
        self.lead = 0
        self.known = True
        self.jumps += 1

    def steer(self, day: int, ms: int, slack_ms: int) -> None:
        """Take a time that is up to `slack_ms` old, moving no further than that takes."""
        self.update()
        ahead = max(-2, min(self.day - day - ms // DAY_MS, 2)) * DAY_MS + self.ms - ms % DAY_MS
        if self.known and abs(ahead) < _JUMP_MS:
            self.lead = ahead - max(0, min(ahead, slack_ms))
        else:
            self.jump(day, ms)
