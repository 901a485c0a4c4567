"""Runs the same tasks under asyncio, beside the user's coroutines."""

import asyncio
from time import sleep

from adafruit_ticks import ticks_add, ticks_diff, ticks_ms
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Coroutine, Generator
    from typing import Any

    from .scheduler import Task


def schedule(tasks: list[Task], coroutines: tuple[Coroutine[Any, Any, Any], ...]) -> None:
    """Run until a clock task fails. A coroutine that fails is reported, and the rest go on."""
    failures: list[Exception] = []
    for task in tasks:
        asyncio.create_task(_drive(task, failures))
    for coroutine in coroutines:
        asyncio.create_task(coroutine)
    asyncio.run(_idle(failures))  # type: ignore[arg-type]
    raise failures[0]


def _drive(task: Task, failures: list[Exception]) -> Generator[None, None, None]:
    """Each `await sleep_ms` allocates a traceback, so this joins asyncio's queue by itself."""
    # There is no public way to do that, or to ask the queue for its next deadline.
    core = asyncio.core  # type: ignore[attr-defined]
    try:
        for wait_ms in task:
            core._task_queue.push(core.cur_task, ticks_add(ticks_ms(), wait_ms))
            yield
    except Exception as error:
        failures.append(error)


def _idle(failures: list[Exception]) -> Generator[None, None, None]:
    """Halt the core until the next task is due. Left to itself, asyncio waits at full power."""
    core = asyncio.core  # type: ignore[attr-defined]
    while not failures:
        due = core._task_queue.peek().ph_key
        sleep(max(ticks_diff(due, ticks_ms()), 0) / 1000)
        core._task_queue.push(core.cur_task, due)  # behind the task that is due
        yield
