"""The timekeeping task: it checks the clock against the RTC chip, and stores a time that is set."""

from micropython import const

from ..tasks import NEVER_MS, advance
from .keeper import CHECK_EVERY_MS, NEW, NOTED, RETRY_MS, ROUGHLY_STORED, RUNNING, Timekeeper

_PREPARE_MS = const(250)


class RtcKeeper(Timekeeper):
    """The keeper as a task of the full clock. The small clock calls `tend` itself."""

    NAME = "the RTC"

    def step(self) -> int:
        return tend(self)

    def due_ms(self) -> int:
        return 0 if self.progress in (NEW, NOTED, ROUGHLY_STORED) else NEVER_MS


def tend(keeper: Timekeeper) -> int:
    """Do the next piece of work, and return the ms to wait."""
    if not keeper.progress:
        return follow_chip(keeper)
    keeper.check = None
    if keeper.progress == NEW:
        from ..storage.record import save_time

        save_time(keeper.trim_from, keeper.exact, keeper.clock.trim_ppm, keeper.learns_trim)
        keeper.progress = NOTED
        return 0
    from .rtc_store import store

    return store(keeper)


def follow_chip(keeper: Timekeeper) -> int:
    """The part of that which finds the chip, and checks the clock against it."""
    keeper.clock.update()  # the ticks wrap in six days
    if keeper.bus and not keeper.chip:
        from .rtc_detect import look_for

        keeper.chip = look_for(keeper.bus, keeper.name)
    if keeper.chip and not keeper.check:
        from .rtc_check import check_chip

        keeper.check = check_chip(keeper, keeper.chip)
    wait_ms = advance(keeper.check) if keeper.check else None
    if wait_ms is not None:
        return wait_ms
    keeper.check = None
    is_in_doubt = keeper.bus and keeper.chip_state != RUNNING
    return RETRY_MS if is_in_doubt else CHECK_EVERY_MS - _PREPARE_MS
