"""The task that gives the user's coroutines their turns. A clock with none never loads asyncio."""

import sys

from micropython import const
from supervisor import ticks_ms

from ..tasks import TICKS_MASK, Task
from .player import NO_FACE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from .hang_guard import HangGuard

_BLIND_MS = const(5)  # how late a coroutine may run, if asyncio cannot say when it is due
_IDLE_MS = const(50)  # a face may start one, or set an event that one is waiting for
_UNUSED_MS = const(1000)


class Coroutines(Task):
    """The clock's loop does the waiting, since it halts the core and asyncio does not."""

    NAME = "coroutines"

    def __init__(self, guard: HangGuard | None, face_count: int) -> None:
        self._guard = guard
        self._first = face_count  # the guard's number for our 0
        self.is_off = self.is_left_out(0, "a coroutine that another one or a face started")

    def step(self) -> int:
        asyncio = sys.modules.get("asyncio")
        if self.is_off or not asyncio:
            return _UNUSED_MS
        if _free_ms(asyncio) <= _BLIND_MS:
            self.note_running(0)
            try:
                asyncio.get_event_loop().run_until_complete(_wait_for_those_that_are_due())
            except SystemExit:
                print("code.py: a coroutine has called sys.exit(). The clock goes on without it.")
            finally:
                if self._guard:
                    self._guard.note_running(NO_FACE)
        return _free_ms(asyncio)

    def note_running(self, number: int) -> None:
        """Tell the guard. Those passed to `run` count from 1, and 0 is for any other."""
        if self._guard:
            self._guard.note_running(self._first + number)

    def is_left_out(self, number: int, name: str) -> bool:
        """Whether it has hung the board. If so, it is named."""
        if self._guard and self._guard.is_left_out(self._first + number):
            print(f"code.py: {name} did not await for 8 s, so the board restarted without it.")
            return True
        return False


async def _wait_for_those_that_are_due() -> None:
    """It joins the queue behind them. One that fails is reported by asyncio, and the rest go on."""


def _free_ms(asyncio: ModuleType) -> int:
    """How long until a coroutine needs its turn."""
    try:
        # There is no public way to ask, and a later asyncio may lack these names.
        first = asyncio.core._task_queue.peek()
        longest_ms = _BLIND_MS if asyncio.core._io_queue.map else _IDLE_MS
        if first is None:
            return longest_ms
        left_ms: int = first.ph_key - ticks_ms() & TICKS_MASK
        return 0 if left_ms > TICKS_MASK // 2 else min(left_ms, longest_ms)  # 0 if it is overdue
    except AttributeError:
        return _BLIND_MS
