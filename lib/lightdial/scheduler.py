"""Runs tasks where there is no asyncio. A task is a generator that yields the ms to wait."""

from time import sleep

from micropython import const
from supervisor import ticks_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Generator

    Task = Generator[int, None, None]

_TICKS_MASK = const((1 << 29) - 1)


def since(start: int, end: int | None = None) -> int:
    """Milliseconds from one `ticks_ms` to a later one, or to now. Good for six days."""
    return ((ticks_ms() if end is None else end) - start) & _TICKS_MASK


def schedule(tasks: list[Task], coroutines: object) -> None:
    """Run each task when it is due, and halt the core in between."""
    starts = [ticks_ms()] * len(tasks)
    waits = [0] * len(tasks)
    while True:
        for index in range(len(tasks)):
            if since(starts[index]) >= waits[index]:
                waits[index] = next(tasks[index])
                starts[index] = ticks_ms()
        idle_ms = _TICKS_MASK
        for index in range(len(tasks)):
            idle_ms = min(idle_ms, waits[index] - since(starts[index]))
        sleep(max(idle_ms, 0) / 1000)
