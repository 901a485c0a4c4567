"""The task that gives the user's coroutines their turns. A clock with none never loads asyncio."""

import sys

from micropython import const
from supervisor import ticks_ms

from ..report import missing_library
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

    def __init__(self, given: tuple[object, ...], guard: HangGuard | None, number: int) -> None:
        """To the guard, `number` is any coroutine that others start, and those given follow it."""
        self._guard = guard
        self._number = number
        if self._is_left_out(number, "a coroutine that another one or a face started"):
            self._number = NO_FACE
            return
        for each in given:
            number += 1
            # Both "<function job at ...>" and "<coroutine object 'job' at ...>" give the name so.
            name = repr(each).split(" at ")[0].split()[-1].strip("<>'")
            if not hasattr(each, "send"):
                print(f"code.py: {name} is not a coroutine. Write run(job()) for an async def job.")
            elif not self._is_left_out(number, name):
                _start(_Watched(each, self, number))

    def step(self) -> int:
        asyncio = sys.modules.get("asyncio")
        if not asyncio or self._number == NO_FACE:
            return _UNUSED_MS
        if _free_ms(asyncio) <= _BLIND_MS:
            self.note_running(None)
            try:
                asyncio.get_event_loop().run_until_complete(_wait_for_those_that_are_due())
            except SystemExit:
                print("code.py: a coroutine has called sys.exit(). The clock goes on without it.")
            finally:
                self.note_running(NO_FACE)
        return _free_ms(asyncio)

    def note_running(self, number: int | None) -> None:
        """Tell the guard. None is for any coroutine that has no number of its own."""
        if self._guard:
            self._guard.note_running(self._number if number is None else number)

    def _is_left_out(self, number: int, name: str) -> bool:
        if self._guard and self._guard.hung == number:
            print(f"code.py: {name} did not await for 8 s, so the board restarted without it.")
        return bool(self._guard and self._guard.is_left_out(number))


class _Watched:
    """Stands in for a coroutine, to say when it runs."""

    def __init__(self, coroutine: object, owner: Coroutines, number: int) -> None:
        self._coroutine = coroutine
        self._owner = owner
        self._number = number

    def send(self, value: object) -> object:
        return self._resume("send", value)

    def throw(self, error: object) -> object:
        return self._resume("throw", error)

    def _resume(self, method: str, argument: object) -> object:
        self._owner.note_running(self._number)
        try:
            return getattr(self._coroutine, method)(argument)
        finally:
            self._owner.note_running(None)


def _start(coroutine: _Watched) -> None:
    try:
        import asyncio

        asyncio.create_task(coroutine)  # type: ignore[arg-type]
    except (ImportError, ValueError) as error:
        missing_library("asyncio adafruit_ticks", error)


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
