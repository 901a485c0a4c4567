"""Runs the full clock's tasks by turns. Neither a face nor a lack of memory stops them."""

from micropython import const
from supervisor import ticks_ms

from ..alarms import FullNow
from ..report import no_room
from ..tasks import NEVER_MS, await_next
from .memory import unload_own_faces

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plugins.hang_guard import HangGuard
    from ..tasks import Task
    from .memory import TidyPlayer

_RESERVE_BYTES = const(1024)
_RETRY_MS = const(1000)


class Loop:
    """`tasks` stop in their order. Of several that are equally due, the last goes first."""

    def __init__(self, tasks: list[Task], player: TidyPlayer, guard: HangGuard | None) -> None:
        self.tasks = tasks
        self.needs_restart = False
        self._player = player
        self._screens = player.screens
        self._guard = guard
        self._reserve: bytearray | None = bytearray(_RESERVE_BYTES)  # to draw with, if all is full

    def run_next(self, longest_ms: int = NEVER_MS) -> None:
        """Wait for the next task to be due, but no longer than this, and run it."""
        task = await_next(self.tasks, longest_ms)
        if task:
            self.run(task)

    def run(self, task: Task) -> None:
        """Give a task one step. Even noting when it ran takes memory, the first time."""
        try:
            task.wait_ms, task.ran = task.step(), ticks_ms()
        except MemoryError as error:
            self._make_room(task, error)
            task.wait_ms, task.ran = _RETRY_MS, ticks_ms()
        except Exception as error:
            if not self._blame_own_faces(error):
                raise
            task.wait_ms, task.ran = 0, ticks_ms()

    def stop(self) -> None:
        """The program is ending."""
        for task in self.tasks:
            task.stop()

    def can_restart(self) -> bool:
        """Whether a face may have left the heap in pieces, which only a restart joins again.

        That cannot loop: it takes a face that is then left out, or one that the user has moved off.
        """
        return bool(self._guard and self._guard.can_leave_out and self._player.has_run_own_face)

    def restart_without_own_faces(self) -> bool:
        """Have the program end, unless a restart cannot help."""
        if self._guard and self.can_restart():
            self.needs_restart = True
            for index in self._player.own_suspects():
                self._guard.leave_out(index)
        return self.needs_restart

    def _blame_own_faces(self, error: Exception) -> bool:
        """A face can spoil its `now` or its canvas, and so make the clock's own code fail later."""
        for screen in self._screens:
            if screen.own_face and isinstance(screen.now, FullNow):
                if self._guard and hasattr(screen.face, "CANVAS"):
                    self._guard.suspect(screen.index)  # in case it has spoilt more than those
                screen.now = screen.now.afresh()
                screen.saved_memory = bytes(screen.now.memory)
        return unload_own_faces(self._screens, error)

    def _make_room(self, task: Task, error: MemoryError) -> None:
        """The clock's own parts do not grow, so a face of the user's is the likeliest cause."""
        if unload_own_faces(self._screens, error):
            return
        self._reserve = None
        try:
            if not self.restart_without_own_faces():
                no_room(task.NAME)
        except MemoryError:
            pass
