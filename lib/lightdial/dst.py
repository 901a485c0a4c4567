"""Daylight saving, for the zones that have it."""

from micropython import const

from .clock import day_number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    # Month and day; the weekday to wait for from then (Sunday is 0, and -1 is any); the UTC
    # minute of that day; and the offset from then on.
    Change = tuple[int, int, int, int, int]

_YEAR_MINUTES = const(525_960)


def zone(*args: Change) -> Callable[[int], int]:
    """A function from a UTC minute to the offset then, given the changes that every year has."""

    def offset(utc: int) -> int:
        latest = -2 * _YEAR_MINUTES
        this_year = 1970 + utc // _YEAR_MINUTES
        # A change can fall up to a week outside its own year.
        for year in range(this_year - 2, this_year + 2):
            for month, day, weekday, minute, after in args:
                day = day_number(year, month, day)
                if weekday >= 0:
                    day += (weekday - day - 4) % 7
                if latest <= day * 1440 + minute <= utc:
                    latest = day * 1440 + minute
                    found = after
        return found

    return offset
