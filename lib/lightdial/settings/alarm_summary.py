"""Says in words what was made of ALARM."""

from .alarm_words import DAY_NAMES, EVERY_DAY, later


def in_words(alarms: list[tuple[int, int]]) -> str:
    """Such as "07:00 Monday to Friday, 09:30 Saturday", which ALARM would read as the same."""
    return ", ".join(
        [f"{minute // 60:02}:{minute % 60:02} {_days(days)}" for minute, days in alarms]
    )


def _days(days: int) -> str:
    if days == EVERY_DAY:
        return "every day"
    names = DAY_NAMES.split() * 2
    firsts = days & ~later(days, 1)  # of each run of days
    parts = []
    for first in range(7):
        if firsts >> first & 1:
            last = first
            while days >> (last + 1) % 7 & 1:
                last += 1
            run = names[first : last + 1]
            parts += run if len(run) < 3 else [run[0] + " to " + run[-1]]
    return ", ".join(parts[:-1]) + " and " + parts[-1] if parts[1:] else parts[0]
