"""How clock chips write times and alarms in their registers."""

from datetime import datetime, timedelta
from typing import NamedTuple

PM = 0x20
NEVER = -1  # an alarm field that no time can match


class Layout(NamedTuple):
    """The register that holds each part of the time."""

    second: int
    minute: int
    hour: int
    weekday: int
    date: int
    month: int
    year: int


class Alarm(NamedTuple):
    """What the time must be. None matches anything, and `weekday` is the chip's own count."""

    second: int | None
    minute: int | None
    hour: int | None
    date: int | None
    weekday: int | None

    def first(self, after: datetime, until: datetime, weekday: int) -> datetime | None:
        """The first whole second in the span that matches. `weekday` is the chip's at `after`."""
        if NEVER in self:
            return None
        time = after + timedelta(seconds=1)
        while time <= until:
            today = weekday + time.toordinal() - after.toordinal()
            is_weekday = self.weekday is None or (today - self.weekday) % 7 == 0
            if not is_weekday or self.date not in (None, time.day):
                time = time.replace(hour=0, minute=0, second=0) + timedelta(days=1)
            elif self.hour not in (None, time.hour):
                time = time.replace(minute=0, second=0) + timedelta(hours=1)
            elif self.minute not in (None, time.minute):
                time = time.replace(second=0) + timedelta(minutes=1)
            elif self.second not in (None, time.second):
                time += timedelta(seconds=1)
            else:
                return time
        return None


def to_bcd(value: int) -> int:
    return value // 10 << 4 | value % 10


def from_bcd(byte: int, low: int, high: int) -> int:
    """The number, or NEVER if it is not one from `low` to `high`."""
    value = 10 * (byte >> 4) + (byte & 15)
    return value if byte & 15 <= 9 and low <= value <= high else NEVER


def to_hour(hour: int, twelve_hour: bool) -> int:
    return PM * (hour >= 12) | to_bcd(hour % 12 or 12) if twelve_hour else to_bcd(hour)


def from_hour(byte: int, twelve_hour: bool) -> int:
    if not twelve_hour:
        return from_bcd(byte & 0x3F, 0, 23)
    on_dial = from_bcd(byte & 0x1F, 1, 12)
    return NEVER if on_dial == NEVER else on_dial % 12 + (12 if byte & PM else 0)


def unless_masked(byte: int, value: int) -> int | None:
    """On every chip, bit 7 of an alarm register leaves that field out of the comparison."""
    return None if byte & 0x80 else value
