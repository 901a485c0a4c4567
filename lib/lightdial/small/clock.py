"""The core of the small clock. What it imports at the top stays in memory, and little else does.

The rest of the heap holds one of these at a time: the loop that draws and reads the buttons, the
face loader, a chore or the editor. `run_plan` loads each in turn, and each returns what is next.

Garbage is collected here and not inside them, for the reason that `check` gives.
"""

import gc
from time import sleep

from micropython import const
from supervisor import ticks_ms

from ..bus import Bus  # noqa: F401
from ..controls.buttons import Button  # noqa: F401
from ..controls.controls import Controls
from ..now import Now  # noqa: F401
from ..plugins.player import Player
from ..plugins.playlist import Playlist
from ..report import _said  # noqa: F401
from ..screen import Screen

# A paused generator remembers who last ran it. `advance` is here so that no other module is kept.
from ..tasks import Task, advance, since  # noqa: F401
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
_LATER_MS = const(30_000)  # to try a task again that has no room even when no face is loaded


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
    task = player  # the task to run in place of the loop, or None for the loop itself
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
            pass  # so that the console gives the real reason for stopping


def _draw_and_wait(screens: list[Screen], wait_ms: int) -> None:
    ticks = ticks_ms()
    try:
        for screen in screens:
            screen.draw()
    except (MemoryError, OSError):
        pass  # the canvas could not be loaded: the next frame tries again
    sleep(max(wait_ms - since(ticks), 0) / 1000)
