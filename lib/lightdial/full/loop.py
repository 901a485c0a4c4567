"""Runs the full clock's tasks by turns. A lack of memory stops none of them for good."""

from micropython import const
from supervisor import ticks_ms

from ..report import no_room
from ..tasks import NEVER_MS, await_next
from .memory import unload_own_faces

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..screen import Screen
    from ..tasks import Task

_RESERVE_BYTES = const(1024)
_RETRY_MS = const(1000)


class Loop:
    """`tasks` stop in their order. Of several that are equally due, the last goes first."""

    def __init__(self, tasks: list[Task], screens: list[Screen]) -> None:
        self.tasks = tasks
        self._screens = screens
        self._reserve: bytearray | None = bytearray(_RESERVE_BYTES)  # to draw with, if all is full

    def run_next(self, longest_ms: int = NEVER_MS) -> None:
        """Wait for the next task to be due, but no longer than this, and run it."""
        task = await_next(self.tasks, longest_ms)
        if task:
            self.run(task)

    def run(self, task: Task) -> None:
        """Give a task one step."""
        try:
            task.wait_ms = task.step()
        except MemoryError as error:
            task.wait_ms = _RETRY_MS
            self._make_room(task, error)
        task.ran = ticks_ms()

    def _make_room(self, task: Task, error: MemoryError) -> None:
        """The clock's own parts do not grow, so a face of the user's is the likeliest cause."""
        if not unload_own_faces(self._screens, error):
            self._reserve = None
            try:
                no_room(task.NAME)
            except MemoryError:
                pass
