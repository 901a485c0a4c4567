"""Restarts after a brown-out, a few times at most: the LEDs themselves may be the cause."""

from time import sleep

import microcontroller
import supervisor
from micropython import const

from . import borrow, call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .scheduler import Task

_RESTARTS = const(3)
_SETTLE_S = const(2)
_STEADY_MS = const(60_000)


def restart() -> None:
    """For safemode.py: leave safe mode, if a brown-out caused it and the tries are not used up."""
    if supervisor.runtime.safe_mode_reason != supervisor.SafeModeReason.BROWNOUT:
        return
    sleep(_SETTLE_S)  # flash must not be written on a sagging supply
    journal = borrow("journal")
    restarts = journal.load()["restarts"] + 1
    if restarts <= _RESTARTS:
        journal.save({"restarts": restarts})
        if journal.load()["restarts"] == restarts:  # a try that was not counted could loop
            microcontroller.reset()


def forgive() -> Task:
    """A task for the run after a restart: once the supply has held, the count starts again."""
    yield _STEADY_MS
    call("journal", "save", {"restarts": 0})
    while True:
        yield _STEADY_MS
