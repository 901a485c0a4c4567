"""The power task: from going dark to the press that wakes the clock."""

from micropython import const
from supervisor import ticks_ms

from .console import say_once
from .modules import borrow
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .controls import Controls
    from .scheduler import Task

_POLL_MS = const(40)
_POWER_UP_MS = const(35)  # before LEDs take data
_HALT_AFTER_MS = const(2500)  # lets the timekeeping task check the RTC between two halts


def run(self: Controls) -> Task:
    """Turn everything off, wait for a new press, and turn it on again."""
    for screen in self.screens:
        screen.enabled = False
        screen.display.off()  # first, or the LEDs would draw power through data and clock
    if self.gate:
        self.gate.power(False)
    mode = self.sleep_mode
    if mode == "deep" and not (self.clock.rtc and self.clock.rtc.ready):
        say_once("deep-needs-rtc", "settings.toml")
        mode = "light"
    halt = borrow("lightdial.halt").halt if mode else None
    ticks = None
    stuck = [button for button in self.buttons if button.pressed()]
    while True:
        down = [button for button in self.buttons if button.pressed()]
        stuck = [button for button in stuck if button in down]
        if len(down) > len(stuck):
            break
        settled = not (self.clock.unsaved and self.clock.rtc and self.clock.rtc.ready)
        if halt and not stuck and settled and (ticks is None or since(ticks) > _HALT_AFTER_MS):
            if halt(self.buttons, mode == "deep"):
                break
            ticks = ticks_ms()
        self.clock.update()  # the ticks wrap in six days
        yield _POLL_MS
    for button in self.buttons:
        button.ignore()
    if self.gate:
        self.gate.power(True)
        yield _POWER_UP_MS
    for screen in self.screens:
        screen.enabled = True
        screen.draw()
