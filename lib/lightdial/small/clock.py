"""The core of the small clock. What it imports at the top stays in memory, and little else does.

There is room for one thing at a time: the loop, the loading of a face, a chore or the editor.

The collector takes any word on the stack for a pointer, stale or not. So it is run from the caller
of what is to be freed, where there is least on the stack.
"""

import gc
from time import sleep

from micropython import const
from supervisor import ticks_ms

from ..bus import Bus  # noqa: F401
from ..controls.buttons import Button  # noqa: F401
from ..controls.controls import Controls
from ..now import Now  # noqa: F401
from ..plugins.faults import FaceDoesNotFit  # noqa: F401
from ..plugins.player import Player
from ..plugins.playlist import Playlist
from ..report import _said  # noqa: F401
from ..screen import Screen
from ..tasks import Task, advance, since  # noqa: F401 - a generator keeps its last caller
from ..timekeeping.clock import Clock  # noqa: F401
from ..timekeeping.keeper import Timekeeper  # noqa: F401
from ..timekeeping.rtc_chip import RtcChip  # noqa: F401
from .chores import Chores, Gauge  # noqa: F401
from .overlay import import_face  # noqa: F401

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

# Only the full clock uses these.
del Task.step, Task.due_ms, Task.start, Task.stop, Task.NAME, Task.WORTH_A_RESTART
del Controls.step, Player.step, Player.stop, Playlist.stop

_RETRY_MS = const(100)
_LATER_MS = const(30_000)  # for a task that has no room even with no face


def run_plan(version: str, unstored: bytearray | None, coroutines: tuple[object, ...]) -> None:
    """Build the clock, and run it."""
    from .start import start

    tasks: list[Any] = start(version, unstored, coroutines)
    gc.collect()
    if tasks[-1]:
        from .extras import add_extras

        add_extras(tasks)
    tasks.pop()
    player, keeper, controls = tasks[:3]
    screens = player.screens
    task = player  # the one that needs the loop's room
    try:
        while True:
            gc.collect()
            try:
                if not task:
                    from .loop import run_tasks

                    task = run_tasks(tasks)
                elif task is player:
                    from ..plugins.loader import replace_faces

                    replace_faces(player)
                    task = None
                elif task is controls and player.lent:
                    from ..controls.editor import edit

                    for wait_ms in edit(controls):
                        if controls.dimmer:
                            controls.dimmer.glow()
                            controls.dimmer.step()
                        _draw_and_wait(screens, wait_ms)
                    player.lent = False
                    task = controls if controls.entered else player
                elif task is controls:
                    from .responding import respond

                    task = respond(controls)
                elif task is keeper:
                    from .keeping import keep_time

                    task = keep_time(controls)
                else:
                    from .chores import do_chore

                    task = do_chore(task, tasks)
            except OSError:  # the drive falters
                _draw_and_wait(screens, _RETRY_MS)
            except MemoryError as error:
                if not (screens and screens[0].face):
                    if task in (None, player, controls):
                        raise
                    task.ran, task.wait_ms = ticks_ms(), _LATER_MS
                    task = player
                for screen in screens:  # a face that leaves the loop no room is to blame
                    screen.show(None, None if task else error)
                    screen.outdated = True
    finally:
        for screen in screens:
            screen.display.off()
            screen.canvas = None
        try:
            from .chores import stop

            stop(player)
        except (MemoryError, OSError):
            pass  # it must not hide why the clock stopped


def _draw_and_wait(screens: list[Screen], wait_ms: int) -> None:
    ticks = ticks_ms()
    try:
        for screen in screens:
            screen.draw()
    except (MemoryError, OSError):
        pass  # its canvas has yet to load
    sleep(max(wait_ms - since(ticks), 0) / 1000)
