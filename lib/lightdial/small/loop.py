"""Runs the small clock's tasks by turns."""

import gc
from time import sleep

from micropython import const
from supervisor import ticks_ms

from ..controls.controls import CONFIRM_MS, WANTED
from ..power.battery import WARN_AT_S
from ..storage.drive import drive_is_readable
from ..tasks import await_next
from ..timekeeping.rtc_task import follow_chip
from .chores import USUAL_TASKS
from .overlay import untidy

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_FIRST_MS = const(8000)  # how overdue the buttons are made, so that they run before any other task
_RETRY_MS = const(100)
_SOON_MS = const(15)
_CHANCES = const(3)
_MOST_SHORTAGES = const(5)  # MemoryErrors in a row, before the face is blamed
_CHECK_BYTES = const(2600)  # that must be free to check the RTC while this loop stays loaded


def run_tasks(tasks: list[Any]) -> Any:
    """Run tasks until one needs the memory that this module takes, and return that task."""
    player, keeper, controls = tasks[:3]
    shortages = 0
    controls.wait_ms = -_FIRST_MS  # the buttons have gone unread while this loaded
    while True:
        if untidy[0]:
            untidy[0] = False
            gc.collect()
        task: Any = await_next(tasks)
        is_extra = task not in tasks[:USUAL_TASKS]
        wait_ms = WANTED
        try:
            if task is controls:
                while (wait_ms := controls.watch()) == CONFIRM_MS:
                    sleep(CONFIRM_MS / 1000)  # draw nothing meanwhile: a frame can outlast a click
            elif task is player:
                wait_ms = _play(tasks)
                shortages = 0
            elif is_extra:
                wait_ms = task.step()
            elif task is keeper and _is_roomy(keeper):
                wait_ms = follow_chip(keeper)
            if wait_ms == WANTED and drive_is_readable():
                return _leave(task, tasks)
        except OSError:
            pass  # the drive falters
        except MemoryError:
            if is_extra:
                return _leave(task, tasks)
            shortages += not controls.activity
            if shortages > _MOST_SHORTAGES:
                raise
            keeper.check = None
        task.ran, task.wait_ms = ticks_ms(), _RETRY_MS if wait_ms == WANTED else wait_ms


def _play(tasks: list[Any]) -> int:
    """Draw, or return WANTED if a face must be loaded. Wakes the tasks that follow the display."""
    player, keeper, controls, chores, playlist, gauge = tasks[:6]
    screens = player.screens
    if player.needs_faces() and drive_is_readable():
        return WANTED
    for screen in screens:  # make the canvas even while asleep: the drive may falter on waking
        if screen.canvas is None:
            screen.canvas = screen.display.canvas(screen.kind)
    wait_ms: int = player.draw_screens()
    if not controls.activity:  # a frame may have taken most of a click's time
        controls.wait_ms = min(controls.wait_ms, _SOON_MS)
    if not player.awake and gauge is not playlist:
        gauge.ran, gauge.wait_ms = ticks_ms(), WARN_AT_S * 1000
    is_dark = screens and screens[0].fault and not chores.has_beacon
    if is_dark or chores.jumps != keeper.clock.jumps:
        chores.wait_ms = 0
    return wait_ms


def _leave(task: Any, tasks: list[Any]) -> Any:
    """Free the canvases, and return the task that is to run in place of the loop."""
    player, keeper, controls, chores = tasks[:4]
    screens = player.screens
    keeper.check = None
    for screen in screens:  # the displays keep their last frame meanwhile
        screen.canvas = None
    if task is player and chores.chances > 1 and isinstance(screens[0].error, MemoryError):
        chores.chances -= 1  # here, since `chores` itself may have no room to load
        return chores
    if screens and controls.gesture:  # if a face now fails, blame the broken-up heap first
        chores.chances = _CHANCES
    return task


def _is_roomy(keeper: Any) -> bool:
    """Whether a check of the RTC can be made between frames."""
    if keeper.progress or keeper.check:
        return not keeper.progress
    gc.collect()
    return bool(keeper.chip and gc.mem_free() >= _CHECK_BYTES)  # type: ignore[attr-defined]
