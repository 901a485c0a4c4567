"""Tasks take turns, a short step at a time, and the core halts in between."""

from time import sleep

from micropython import const
from supervisor import ticks_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .interfaces import Activity

TICKS_MASK = const((1 << 29) - 1)
NEVER_MS = const(0x3FFF_FFFF)  # the wait for what is not going to happen: a SAMD21's largest int


def since(start: int) -> int:
    """Milliseconds from an earlier `ticks_ms` to now. Good for six days."""
    return ticks_ms() - start & TICKS_MASK


class Task:
    """Its next step is due `wait_ms` after the ticks in `ran`. Setting that to 0 calls it now."""

    wait_ms = 0
    ran = 0
    NAME = "the clock"  # for the console
    WORTH_A_RESTART = True  # whether a clock that has switched itself off comes back for `due_ms`

    def step(self) -> int:
        """Do a little work, and return the ms to wait."""
        raise NotImplementedError

    def due_ms(self) -> int:
        """The ms until it must next run even if the clock is asleep. Most tasks can wait."""
        return NEVER_MS

    def start(self) -> None:
        """The program is starting, or going on after sleep."""

    def stop(self) -> None:
        """The program is ending, or halting for a sleep that may end in a reset: save all."""


def advance(activity: Activity) -> int | None:
    """Give an activity one turn. Returns the ms to wait, or None once it has ended."""
    for wait_ms in activity:
        return wait_ms
    return None


def await_next(tasks: list[Task], longest_ms: int = NEVER_MS) -> Task | None:
    """Sleep until a task is due, and return it. Gives up if that takes over `longest_ms`."""
    ticks = ticks_ms()
    due = None
    for task in tasks:
        left_ms = task.wait_ms - (ticks - task.ran & TICKS_MASK)
        if left_ms <= longest_ms:
            longest_ms = left_ms
            due = task
    if longest_ms > 0:
        sleep(longest_ms / 1000)
    return due
