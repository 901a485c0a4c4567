"""Hands a time that the user has set to all that keep it: both RTCs, and the journal."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts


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
