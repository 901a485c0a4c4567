"""The one place where the parts are wired together. It is freed once that is done.

Only the parts that the settings ask for are imported. One that cannot start is reported and left
out, and the rest carry on.
"""

import gc

from micropython import const

from . import borrow, call
from .buttons import watch_buttons
from .screen import draw_screens

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts
    from .scheduler import Task


def wire(settings: dict[str, Any], args: tuple[object, ...]) -> tuple[Any, list[Task]]:
    """Build the clock. Returns the scheduler and the tasks for it to run."""
    parts: Parts = borrow("parts").Parts()
    parts.tasks = []
    schedule = call("firmware", "start", parts, settings, args)
    call("clock_setup", "start", parts, settings)
    if parts.clock.chip != "none":
        call("rtc_poll", "poll", parts)
    call("clock_setup", "finish", parts, settings)
    call("folders", "start", parts, settings)
    call("chosen", "start", parts, settings)
    extra = call("screen_setup", "start", parts, settings)
    extra += call("controls", "start", parts, settings)
    settings.clear()  # makes room
    if extra:
        call("console", "say", "no-room-left", ", ".join(extra))
    gc.collect()  # or the tasks would land in the one large hole, which compiling a face needs
    # The button task shows the first face, so the watchdog and the drawing task start before it.
    parts.tasks += draw_screens(parts.screens), watch_buttons(parts)
    return schedule, parts.tasks
