"""Checks the clock against the RTC chip, by watching for the chip's second to turn."""

from micropython import const
from supervisor import ticks_ms

from ..report import no_valid_time
from ..tasks import since
from .keeper import CHECK_EVERY_MS, CHIP, GUESSED, RUNNING, STANDING, UNSEEN
from .rtc_chip import read_time

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Activity
    from .keeper import Timekeeper
    from .rtc_chip import RtcChip

_POLL_MS = const(10)
_POLLS = const(300)
_EARLY_MS = const(40)


def check_chip(keeper: Timekeeper, chip: RtcChip) -> Activity:
    """Leaves the outcome in `keeper.chip_state`."""
    early_ms = CHECK_EVERY_MS - _EARLY_MS - since(keeper.ran)
    if keeper.chip_state == RUNNING and early_ms > 0:  # the last check ended as a second turned
        yield early_ms % 1000
    try:
        yield from _watch(keeper, chip)
        return
    except OSError:
        pass  # the bus reports its own faults
    except ValueError:
        no_valid_time()
    keeper.clock.temperature = None
    if keeper.chip_state == RUNNING:
        keeper.chip_state = UNSEEN


def _watch(keeper: Timekeeper, chip: RtcChip) -> Activity:
    last_day = last_ms = ticks = polls = 0
    while polls < _POLLS:
        polls += 1
        day, ms = read_time(chip)
        keeper.clock.temperature = chip.temperature
        if keeper.chip_state == UNSEEN and not keeper.clock.known:
            keeper.offer(CHIP, day, ms, 0)  # good to a second, and shown at once
            keeper.chip_state = GUESSED
        elapsed = since(ticks)
        # Two readings that follow from each other cannot be noise on the bus.
        if day == last_day and 0 < ms - last_ms <= elapsed + 1000:
            keeper.offer(CHIP, day, ms, min(elapsed, 999))
            # Start-up or sleep may have come between the two, so the turn was seen only roughly.
            is_rough = elapsed > (3 * _POLL_MS if keeper.chip_state == GUESSED else 1000)
            keeper.chip_state = RUNNING
            if not is_rough:
                return
            polls = 0
        last_day, last_ms, ticks = day, ms, ticks_ms()
        yield _POLL_MS
    if keeper.chip_state == GUESSED:
        keeper.clock.known = False
    keeper.chip_state = STANDING
    raise ValueError
