"""The local time that a face is given. Zone and 12-hour form are applied here and nowhere else."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .clock import Clock

    Zone = int | Callable[[int], int]  # minutes east of UTC: fixed, or for a UTC minute since 1970

_DAY_MS = const(86_400_000)
_STAMP_DAYS = const(12)  # the most that a small integer of milliseconds holds


def date(day: int) -> tuple[int, int, int]:
    """Year, month and day for a count of days since 1970-01-01: `day_number` in reverse."""
    day += 671
    years = (day * 4 + 3) // 1461
    day -= years * 1461 // 4
    months = (day * 5 + 2) // 153
    return 1968 + years + months // 10, (months + 2) % 12 + 1, day - (months * 153 + 2) // 5 + 1


class Now:
    """One display's view of the clock. docs/faces.md lists the fields."""

    def __init__(self, clock: Clock, zone: Zone, hours: int) -> None:
        self.clock = clock
        self.zone = zone
        self.hours = hours
        self.battery: int | None = None
        self.utc = -1  # the minute, since 1970, that the calendar fields were worked out for
        self.update()

    def update(self) -> None:
        """Bring the fields up to date. Within a minute this allocates nothing."""
        clock = self.clock
        clock.update()
        ms = clock.ms
        utc = clock.day * 1440 + ms // 60_000
        if utc != self.utc:
            self.utc = utc
            local = utc + (self.zone if isinstance(self.zone, int) else self.zone(utc))
            self.year, self.month, self.day = date(local // 1440)
            self.weekday = (local // 1440 + 3) % 7
            self.hour24 = local // 60 % 24
            self.hour = self.hour24 if self.hours == 24 else (self.hour24 - 1) % 12 + 1
            self.minute = local % 60
        self.stamp = clock.day % _STAMP_DAYS * _DAY_MS + ms
        ms %= 60_000
        self.second = ms // 1000
        self.ms = ms % 1000
        self.second_hand = ms / 1000
        self.minute_hand = self.minute + ms / 60_000
        self.hour_hand = self.hour24 % 12 * 5 + self.minute_hand / 12

    def since(self, stamp: int) -> int:
        """Milliseconds since an earlier `now.stamp`, for up to twelve days."""
        return (self.stamp - stamp) % (_STAMP_DAYS * _DAY_MS)
