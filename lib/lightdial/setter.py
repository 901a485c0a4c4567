"""Hands a time that the user has set to all that keep it: both RTCs, and the journal."""

from micropython import const

from . import call
from .clock import day_number
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts

    # Hour, minute, year, month and day, or none if unchanged; the ms of that minute at some ticks.
    Entry = tuple[list[int], int, int]


def enter(parts: Parts, entry: Entry) -> None:
    """Store what the editor returned.

    A local time that happens twice keeps today's offset, and one that is skipped moves forward.
    """
    values, ms, ticks = entry
    if values:
        now = parts.screens[0].now
        zone = now.zone
        minute = day_number(2000 + values[2], values[3], values[4]) * 1440
        minute += values[0] * 60 + values[1]
        if isinstance(zone, int):
            minute -= zone
        else:
            offset = zone(minute - zone(now.utc))
            minute -= min(offset, zone(minute - offset))
        parts.clock.set(minute // 1440, minute % 1440 * 60_000 + ms + since(ticks))
        save(parts, False)
    if parts.light:
        call("journal", "save", {"light_low": parts.light[0], "light_high": parts.light[1]})


def save(parts: Parts, exact: bool) -> None:
    """`exact` says that a computer gave the time, so that drift can be learnt from it."""
    clock = parts.clock
    clock.update()
    clock.trim_from = clock.day * 1440 + clock.ms // 60_000
    # Written now in case of a reset, and again by the timekeeping task on a whole second.
    clock.unsaved = clock.chip != "none"
    try:
        call("rtc_setup", "write", parts)
    except OSError:
        pass  # reported, and the task writes it when the chip is back
    call("journal", "save", {"trim_from": clock.trim_from, "exact": exact})
