"""Runs the tasks that are seldom due, whose code is not kept in memory between turns.

`Bus.step(task)` is written in place of `task.step()` on purpose. The linker turns a method that is
called through its class into a function in the caller's module, so it is freed with this one.
"""

import supervisor
from micropython import const

from ..bus import Bus
from ..plugins.playlist import Playlist
from ..tasks import NEVER_MS, Task
from ..timekeeping.keeper import NEW, NOTED

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..plugins.player import Player

USUAL_TASKS = const(7)  # in every clock's list. Any after them are from `extras`, and stay loaded.
_ONE_RELOAD = const(5)  # as `chances`, above any that the loop gives. It takes one off, too.
_MOST_MINUTES = const(10)  # between checks for night, so that daylight saving is noticed


class Chores(Task):
    """Dims at night, if `dimming` has a Dimmer's arguments. Starts the beacon on a fault."""

    def __init__(self, dimming: list[Any] | None) -> None:
        self.dimming = dimming
        self.has_beacon = False
        self.chances = (
            0  # for a face that has run out of memory: 2 is to load it again, 1 to restart
        )
        self.jumps = 0  # how often the time had been set, at the last check for night


class Gauge(Task):
    """Falls due when the battery should be measured. `arguments` are a Battery's, or empty."""

    def __init__(self, arguments: tuple[Any, ...]) -> None:
        self.arguments = arguments
        self.has_looked = self.has_warned = self.is_warning = False


def do_chore(task: Any, tasks: list[Any]) -> Task | None:
    """Run one task. Returns the task that has to run straight after it, or None."""
    player, keeper, _, chores, playlist, gauge = tasks[:6]
    if task is playlist:
        wait_ms = Playlist.step(task)
    elif task is gauge:
        wait_ms = NEVER_MS
        if gauge.arguments:
            from .gauge import look

            wait_ms = look(gauge, player)
    elif task not in tasks[:USUAL_TASKS]:
        wait_ms = task.step()
    elif task is not chores:
        wait_ms = Bus.step(task)
        if chores.chances < 2:  # the loop is loaded anew at each fault, which breaks up the heap
            chores.chances = _ONE_RELOAD
    elif not (chores.chances and isinstance(player.screens[0].error, MemoryError)):
        wait_ms = _mind(player, chores, tasks)
    elif chores.chances > 1:
        if chores.chances == _ONE_RELOAD - 1:  # and no restart, which would meet the fault again
            chores.chances = 0
        player.screens[0].error = None
        player.reload_faces()
        return player  # type: ignore[no-any-return]
    elif keeper.progress in (NEW, NOTED):
        return keeper  # type: ignore[no-any-return]
    else:
        # Save the chosen face first. If even that has no room, the face is dropped instead.
        Playlist.step(playlist)
        supervisor.reload()
    task.ran, task.wait_ms = supervisor.ticks_ms(), wait_ms
    return None


def stop(player: Player) -> None:
    """Save the chosen face and its `now.memory`."""
    Playlist.step(player.playlist)


def _mind(player: Player, chores: Chores, tasks: list[Any]) -> int:
    screens = player.screens
    if not (chores.has_beacon or (screens and not screens[0].fault)):
        from ..displays.beacon import Beacon

        beacon = Beacon(screens)
        tasks.append(beacon)
        chores.has_beacon = True
    wait_ms = _dim(player, chores.dimming) if screens and chores.dimming else NEVER_MS
    chores.jumps = player.clock.jumps
    return wait_ms


def _dim(player: Player, arguments: list[Any]) -> int:
    from ..power.dimmer import Dimmer

    dimmer = Dimmer(player, *arguments)
    dimmer.step()
    now = player.screens[0].now
    minutes = _MOST_MINUTES
    for edge in dimmer.night or ():
        minutes = min(minutes, (edge - now.hour24 * 60 - now.minute - 1) % 1440 + 1)
    return minutes * 60_000 - now.second * 1000 - (30_000 if minutes > 1 else 0)
