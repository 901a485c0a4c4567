"""`_asyncio`: the task and the queue that Adafruit's asyncio takes from the firmware."""

from typing import Any, Self

from . import importing_vm

__all__ = ["Task", "TaskQueue"]

ticks_ms = importing_vm().sandbox.load("supervisor").ticks_ms
_HALF_PERIOD = 1 << 28


def _is_before(first_ms: int, second_ms: int) -> bool:
    return bool((first_ms - second_ms) & _HALF_PERIOD)


class TaskQueue:
    __slots__ = ("_tasks",)

    def __init__(self) -> None:
        self._tasks: list[Task] = []

    def peek(self) -> "Task | None":
        return self._tasks[0] if self._tasks else None

    def push(self, task: "Task", due_ms: int | None = None, /) -> None:
        if not isinstance(due_ms, int | None):
            raise TypeError("a task's time must be a small int")
        task.data = None
        task.ph_key = ticks_ms() if due_ms is None else due_ms
        place = len(self._tasks)
        while place and _is_before(task.ph_key, self._tasks[place - 1].ph_key):
            place -= 1
        self._tasks.insert(place, task)

    def pop(self) -> "Task":
        if not self._tasks:
            raise IndexError("empty heap")
        return self._tasks.pop(0)

    def remove(self, task: "Task", /) -> None:
        self._tasks.remove(task)


class Task:
    """`state` is None or False once it is done, and before that True, or those who wait for it."""

    __slots__ = ("_core", "coro", "data", "ph_key", "state")

    def __init__(self, coro: object, core: dict[str, Any], /) -> None:
        self.coro, self._core = coro, core
        self.data: Any = None
        self.state: Any = True
        self.ph_key = 0

    def done(self) -> bool:
        return self.state is None or self.state is False

    def cancel(self) -> bool:
        if self.done():
            return False
        if self is self._core["cur_task"]:
            raise RuntimeError("can't cancel self")
        task, queue = self, self._core["_task_queue"]
        while isinstance(task.data, Task):
            task = task.data
        if hasattr(task.data, "remove"):
            task.data.remove(task)
            queue.push(task)
        elif _is_before(ticks_ms(), task.ph_key):
            queue.remove(task)
            queue.push(task)
        task.data = self._core["CancelledError"]
        return True

    def __iter__(self) -> Self:
        if self.done():
            self.state = False
        elif self.state is True:
            self.state = TaskQueue()
        elif not isinstance(self.state, TaskQueue):
            raise RuntimeError("can't wait")
        return self

    __await__ = __iter__

    def __next__(self) -> None:
        if self.done():
            raise self.data or StopIteration
        waiter = self._core["cur_task"]
        self.state.push(waiter)
        waiter.data = self
