"""Finds the time at start-up, and never writes it."""

from micropython import const
from supervisor import ticks_ms

from .calendar import day_number
from .keeper import CHIP
from .rtc_task import follow_chip

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .keeper import Timekeeper

_FIRST_YEAR = const(2025)  # the board's own clock starts at 2000 or 2020


def find_time(keeper: Timekeeper, is_online: bool = False) -> None:
    """Ask the chip, and failing that the board's own clock, which survives a reload."""
    clock, bus = keeper.clock, keeper.bus
    keeper.wait_ms = follow_chip(keeper)
    if bus and bus.failed:  # a chip that was cut off in mid-read may have to be freed
        from ..bus.faults import look_into

        look_into(bus)
        keeper.wait_ms = follow_chip(keeper)
    keeper.ran = ticks_ms()
    if not clock.known:
        _ask_the_board(keeper)
    if not (clock.known or bus or is_online):
        print("The time is not set. Press the button, or run lightdial set-time.")
    if clock.known and clock.trim_ppm and not keeper.trim_from:  # something else set the chip
        keeper.trim_from = clock.update()
        from ..storage.record import save_time

        save_time(keeper.trim_from, keeper.exact)


def _ask_the_board(keeper: Timekeeper) -> None:
    try:
        from rtc import RTC

        year, month, day, hour, minute, second = RTC().datetime[:6]
        if year >= _FIRST_YEAR:
            ms = (hour * 3600 + minute * 60 + second) * 1000
            keeper.offer(CHIP, day_number(year, month, day), ms, 0)
    except ImportError:
        pass  # a few boards have no room for the module
