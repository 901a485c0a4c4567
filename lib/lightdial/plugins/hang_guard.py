"""The watchdog, which gets the clock out of a face that never returns.

On an RP2040 it restarts the board. Memory that survives the reset holds the number of the face that
was running, and after it a flag for each face that has hung. Any other kind of start clears it.
Other chips lose that memory or the reason for the reset, and would restart for ever. There the
watchdog raises an exception in the face if it can, and otherwise stays off.
"""

import sys

import microcontroller
import supervisor
from micropython import const

from ..tasks import Task

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from alarm import SleepMemory
    from watchdog import WatchDogTimer

_TIMEOUT_S = const(8)  # RP2040's longest: the program stands still while a host writes the drive
_FEED_MS = const(2000)
_RUNNING = const(0)  # the byte that has the running face's number, counting from 1


class HangGuard(Task):
    """`hung` are those of `names` that have hung since the board was last started by hand."""

    def __init__(self, names: list[str]) -> None:
        self.hung: tuple[str, ...] = ()
        self._memory: SleepMemory | bytearray = bytearray(1)
        self._restarts = sys.platform == "RP2040"
        if self._restarts:
            from alarm import sleep_memory

            self.hung = _find_hung(names, sleep_memory)
            self._memory = sleep_memory
        self._timer: WatchDogTimer | None = None  # while it runs

    def note_running(self, index: int) -> None:
        """The code of the face at this place in `names` is about to run. -1 is for none."""
        self._memory[_RUNNING] = index + 1

    def start(self) -> None:
        """Start the watchdog, if this chip's is of any use."""
        timer = microcontroller.watchdog
        try:
            from watchdog import WatchDogMode

            if timer:
                timer.timeout = _TIMEOUT_S
                timer.mode = WatchDogMode.RESET if self._restarts else WatchDogMode.RAISE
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


def _find_hung(names: list[str], memory: SleepMemory) -> tuple[str, ...]:
    if (
        microcontroller.cpu.reset_reason != microcontroller.ResetReason.WATCHDOG
        or supervisor.runtime.run_reason != supervisor.RunReason.STARTUP
    ):
        memory[: len(names) + 1] = bytearray(len(names) + 1)
    running = memory[_RUNNING]
    memory[_RUNNING] = 0
    if 0 < running <= len(names):
        memory[running] = 1
        print(
            f"faces/{names[running - 1]}.py never returned, so the board restarted without it."
            + " Look for an endless loop."
        )
    return tuple(name for index, name in enumerate(names) if memory[index + 1])
