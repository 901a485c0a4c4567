"""Starts the coroutines that code.py has passed to `run`."""

from micropython import const

from ..report import missing_library

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .coroutines import Coroutines


def launch(given: tuple[object, ...], task: Coroutines) -> None:
    """One that is no coroutine, or that has hung the board, is named and left out."""
    try:
        import asyncio
    except (ImportError, ValueError) as error:
        missing_library("asyncio adafruit_ticks", error)
        return
    for number, each in enumerate(given, 1):
        # A board's coroutine has its name only in "<coroutine object 'job' at ...>".
        name = getattr(each, "__name__", repr(each).split(" at ")[0].split()[-1].strip("<>'"))
        if not hasattr(each, "send"):
            print(f"code.py: {name} is not a coroutine. Write run(job()) for an async def job.")
        elif not task.is_left_out(number, name):
            asyncio.create_task(_Watched(each, task, number))  # type: ignore[arg-type]


class _Watched:
    """Stands in for a coroutine, to say when it runs."""

    def __init__(self, coroutine: object, task: Coroutines, number: int) -> None:
        self._coroutine = coroutine
        self._task = task
        self._number = number

    def send(self, value: object) -> object:
        return self._resume("send", value)

    def throw(self, error: object) -> object:
        return self._resume("throw", error)

    def _resume(self, method: str, argument: object) -> object:
        self._task.note_running(self._number)
        try:
            return getattr(self._coroutine, method)(argument)
        finally:
            self._task.note_running(0)
