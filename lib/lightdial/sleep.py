"""The power task: from going dark to the press that wakes the clock."""

from micropython import const
from supervisor import ticks_ms

from . import borrow, call
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts
    from .scheduler import Task

_POLL_MS = const(40)
_POWER_UP_MS = const(35)  # before LEDs take data
_HALT_AFTER_MS = const(2500)  # lets the timekeeping task check the RTC between two halts


def run(parts: Parts) -> Task:
    """Turn everything off, wait for a new press, and turn it on again."""
    parts.enabled = False
    for screen in parts.screens:
        screen.display.off()  # first, or the LEDs would draw power through data and clock
    if parts.gate:
        parts.gate(False)
    mode = parts.mode
    if mode == "deep" and not parts.clock.ready:
        call("console", "say_once", "deep-needs-rtc", "settings.toml")
        mode = "light"
    halt = borrow("halt").halt if mode else None
    ticks = None
    stuck = [button for button in parts.buttons if button.pressed()]
    while True:
        down = [button for button in parts.buttons if button.pressed()]
        stuck = [button for button in stuck if button in down]
        if len(down) > len(stuck):
            break
        settled = not (parts.clock.unsaved and parts.clock.ready)
        if halt and not stuck and settled and (ticks is None or since(ticks) > _HALT_AFTER_MS):
            if halt(parts.buttons, mode == "deep"):
                break
            ticks = ticks_ms()
        parts.clock.update()  # the ticks wrap in six days
        yield _POLL_MS
    for button in parts.buttons:
        button.ignore()
    if parts.gate:
        parts.gate(True)
    yield _POWER_UP_MS if parts.gate else 0  # and dimming catches up
    parts.enabled = True
    for screen in parts.screens:
        screen.due = 0
        screen.draw()
