"""Finds out what this firmware can run, and says so."""

from micropython import const

from . import __version__, borrow, call
from .scheduler import schedule

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts


def start(parts: Parts, settings: dict[str, Any], args: tuple[object, ...]) -> Any:
    """Return the scheduler. `args` are the user's coroutines."""
    scheduler = None
    try:
        __import__("_asyncio")  # built in wherever the language has `async`
    except ImportError:
        pass
    else:
        scheduler, parts.kernels = borrow("roomy").load()
        parts.lean = not scheduler
    displays = ", ".join(settings["DISPLAY"])
    kernels = "native" if parts.kernels else "Python"
    tasks = "asyncio" if scheduler else "no asyncio"
    call("console", "say", "start-up-line", __version__, displays, tasks, kernels)
    if args and not scheduler:
        call("console", "say", "coroutines-need-asyncio")
    return scheduler or schedule
