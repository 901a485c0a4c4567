"""Light and deep sleep, on boards that have `alarm`."""

from time import monotonic

import alarm
import microcontroller
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .buttons import Button

_LONGEST_S = const(3600)  # the clock must see the ticks before they wrap, and the RTC now and then


def halt(buttons: list[Button], deep: bool) -> bool:
    """Stop the core for up to an hour, and say whether a press ended that. Deep ends in a reset."""
    pins = []
    for button in buttons:
        button.input.deinit()  # an alarm needs its pin free
        if button.pin not in pins:
            pins.append(button.pin)
    # On the level, not the edge, so that a press just before the halt is not missed.
    presses = [alarm.pin.PinAlarm(pin, value=False, pull=True) for pin in pins]
    watchdog = microcontroller.watchdog
    mode = watchdog and watchdog.mode
    if watchdog and mode:
        watchdog.mode = None
    if deep:
        alarm.exit_and_deep_sleep_until_alarms(*presses)
    timeout = alarm.time.TimeAlarm(monotonic_time=monotonic() + _LONGEST_S)
    woken_by = alarm.light_sleep_until_alarms(timeout, *presses)
    if watchdog and mode:
        watchdog.mode = mode
    for button in buttons:
        button.open()
    return isinstance(woken_by, alarm.pin.PinAlarm)
