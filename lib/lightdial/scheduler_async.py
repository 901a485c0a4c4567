"""Runs the same tasks under asyncio, beside the user's coroutines."""

import asyncio
from time import sleep

from adafruit_ticks import ticks_diff, ticks_ms
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Coroutine
    from typing import Any

    from .scheduler import Task


def schedule(tasks: list[Task], coroutines: tuple[Coroutine[Any, Any, Any], ...]) -> None:
    """Run until a clock task fails. A coroutine that fails is reported, and the rest go on."""
    failures: list[Exception] = []
    for task in tasks:
        asyncio.create_task(_drive(task, failures))
    for coroutine in coroutines:
        asyncio.create_task(coroutine)
    asyncio.run(_idle(failures))
    raise failures[0]


async def _drive(task: Task, failures: list[Exception]) -> None:
    sleep_ms = asyncio.sleep_ms  # type: ignore[attr-defined]
    try:
        for wait_ms in task:
            await sleep_ms(wait_ms)
    except Exception as error:
        failures.append(error)


async def _idle(failures: list[Exception]) -> None:
    """Halt the core until the next task is due. Left to itself, asyncio waits at full power."""
    # There is no public way to ask for the next deadline, and the user's coroutines have theirs.
    core = asyncio.core  # type: ignore[attr-defined]
    while not failures:
        idle_ms = ticks_diff(core._task_queue.peek().ph_key, ticks_ms())
        if idle_ms > 0:
            sleep(idle_ms / 1000)
        await core.sleep_ms(0)
