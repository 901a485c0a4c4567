"""The task that gives the user's coroutines their turns. A clock with none never loads asyncio."""

import sys

from micropython import const
from supervisor import ticks_ms

from ..report import missing_library
from ..tasks import TICKS_MASK, Task

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Coroutine
    from types import ModuleType

_BLIND_MS = const(5)  # how late a coroutine may run, if asyncio cannot say when it is due
_IDLE_MS = const(50)  # a face may start one, or set an event that one is waiting for
_UNUSED_MS = const(1000)


class Coroutines(Task):
    """The clock's loop does the waiting, since it halts the core and asyncio does not."""

    NAME = "coroutines"

    def __init__(self, coroutines: tuple[Coroutine[object, object, object], ...]) -> None:
        if not coroutines:
            return
        try:
            import asyncio
        except (ImportError, ValueError) as error:
            missing_library("asyncio adafruit_ticks", error)
            return
        for coroutine in coroutines:
            asyncio.create_task(coroutine)

    def step(self) -> int:
        asyncio = sys.modules.get("asyncio")
        if not asyncio:
            return _UNUSED_MS
        if _free_ms(asyncio) <= _BLIND_MS:
            asyncio.run(_wait_for_those_that_are_due())
        return _free_ms(asyncio)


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
