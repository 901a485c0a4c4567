"""Gives a new time to all that keep it: the clock, the board's own RTC, the chip and the journal."""

from time import struct_time

from micropython import const

from .modules import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .clock import Clock


def set_time(clock: Clock, day: int, ms: int, exact: bool) -> None:
    """Set UTC. `exact` says that a computer gave it, so that drift can be learnt from it."""
    clock.known = False  # jump, however small the change
    clock.trim_from = 0
    clock.set(day, ms)
    clock.trim_from = clock.day * 1440 + clock.ms // 60_000
    _write(clock)
    borrow("lightdial.journal").save(trim_from=clock.trim_from, exact=exact)


def _write(clock: Clock) -> None:
    from rtc import RTC

    setup = borrow("lightdial.rtc_setup")
    RTC().datetime = struct_time(setup.struct_fields(clock))  # survives a reload, not a reset
    if clock.rtc:
        # Written now in case of a reset, and by the timekeeping task again on a whole second.
        clock.unsaved = True
        try:
            setup.write(clock, clock.rtc)
            clock.rtc.ready = True
        except OSError:
            pass  # reported, and the task writes it when the chip is back
