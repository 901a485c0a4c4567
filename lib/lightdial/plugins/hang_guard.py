"""The watchdog, which gets the clock out of a face or a coroutine that never returns.

On an RP2040 it restarts the board. Memory that survives the reset holds the number of the code that
was running, and after it a flag for each that is to be left out. A start by hand or by saving a
file clears it. Other chips lose that memory or the reason for the reset, and would restart for
ever. There the watchdog raises an exception in the face if it can, and otherwise stays off.
"""

import sys

import microcontroller
import supervisor
from micropython import const

from ..tasks import Task
from .player import NO_FACE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from alarm import SleepMemory
    from watchdog import WatchDogTimer

_TIMEOUT_S = const(8)  # RP2040's longest: the program stands still while a host writes the drive
_FEED_MS = const(2000)
_RUNNING = const(0)  # the byte that has the running code's number plus 1
_LAST = const(255)
_BY_ITSELF = supervisor.RunReason.SUPERVISOR_RELOAD


class HangGuard(Task):
    """The faces are numbered from 0 by their places in the playlist, and then the coroutines."""

    def __init__(self) -> None:
        self.hung = NO_FACE  # the number of the code that caused the last reset
        self._memory: SleepMemory | bytearray = bytearray(1)
        self.can_leave_out = sys.platform == "RP2040"
        self._timer: WatchDogTimer | None = None  # while it runs
        if self.can_leave_out:
            from alarm import sleep_memory

            self._memory = sleep_memory
            self._look_back()

    def note_running(self, number: int) -> None:
        """This code is about to run. NO_FACE is for the clock's own."""
        self._memory[_RUNNING] = min(number + 1, _LAST)

    def suspect(self, number: int) -> None:
        """Leave it out after the next restart, if the clock has already had to restart once."""
        if self.can_leave_out and supervisor.runtime.run_reason == _BY_ITSELF:
            self.leave_out(number)

    def leave_out(self, number: int) -> None:
        """From the next restart, until one by hand."""
        self._memory[min(number + 1, _LAST)] = 1

    def is_left_out(self, number: int) -> bool:
        return self.can_leave_out and bool(self._memory[min(number + 1, _LAST)])

    def _look_back(self) -> None:
        reason = supervisor.runtime.run_reason
        by_watchdog = microcontroller.cpu.reset_reason == microcontroller.ResetReason.WATCHDOG
        if reason == supervisor.RunReason.STARTUP and by_watchdog:
            self.hung = self._memory[_RUNNING] - 1
            self._memory[self.hung + 1] = 1
        elif reason != _BY_ITSELF:
            self._memory[: _LAST + 1] = bytearray(_LAST + 1)
        self.note_running(NO_FACE)

    def start(self) -> None:
        """Start the watchdog, if this chip's is of any use."""
        timer = microcontroller.watchdog
        try:
            from watchdog import WatchDogMode

            if timer:
                timer.timeout = _TIMEOUT_S
                timer.mode = WatchDogMode.RESET if self.can_leave_out else WatchDogMode.RAISE
                self._timer = timer
        except (ImportError, NotImplementedError, ValueError):
            pass

    def step(self) -> int:
        if self._timer:
            self._timer.feed()
        return _FEED_MS

    def stop(self) -> None:
        if self._timer:
            self._timer.mode = None
            self._timer = None
