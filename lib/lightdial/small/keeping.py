"""Runs the timekeeper in place of the loop, when there is no room for both."""

from time import sleep

from micropython import const
from supervisor import ticks_ms

from ..controls.buttons import DOWN
from ..controls.controls import CONFIRM_MS
from ..timekeeping.keeper import NOTED, RETRY_MS
from ..timekeeping.rtc_task import tend

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..controls.controls import Controls
    from ..tasks import Task

_POLL_MS = const(15)


def keep_time(controls: Controls) -> Task | None:
    """Check the RTC, giving up if a button is pressed. Returns the keeper if it must run again."""
    keeper = controls.keeper
    wait_ms = 0
    while True:
        if _is_pressed(controls) and not keeper.progress:
            keeper.check, wait_ms = None, RETRY_MS
            break
        if not wait_ms:
            wait_ms = tend(keeper)
            if not keeper.check:
                break
        else:
            pause_ms = min(wait_ms, _POLL_MS)
            sleep(pause_ms / 1000)
            wait_ms -= pause_ms
    keeper.ran, keeper.wait_ms = ticks_ms(), wait_ms
    return keeper if keeper.progress == NOTED else None


def _is_pressed(controls: Controls) -> bool:
    """Whether a press is under way. If the clock is awake, the press is recorded for later."""
    for button in controls.buttons:
        if button.state == DOWN:  # it may become a hold, which has to be timed
            return True
        if button.pressed() and not button.down:
            if controls.player.awake:
                button.poll()
                sleep(CONFIRM_MS / 1000)
                button.poll()
            return True
    return False
