"""Wires the clock's parts together from the plan."""

from micropython import const

from ..controls.buttons import Button
from ..controls.controls import Controls
from ..plugins.player import Player
from ..plugins.playlist import Playlist
from ..screen import percent_to_level
from .chores import Chores, Gauge
from .overlay import import_face
from .plan import BASICS, BATTERY, DIMMING, FACES

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..bus import Bus
    from ..interfaces import Gate
    from ..timekeeping.keeper import Timekeeper
    from .plan import Plan
    from .saved import Saved


def wire(
    plan: Plan,
    saved: Saved,
    keeper: Timekeeper,
    bus: Bus | None,
    buttons: list[Button],
    gate: Gate | None,
) -> list[Any]:
    """The seven tasks that every clock has, in the order in which the other modules unpack them."""
    del Button.__init__, Button.open  # not needed again, so free their code
    _, percent, sleep_after_s = plan[BASICS]
    _, night, night_percent, light_pin = plan[DIMMING]
    names, count, values, own_keys = plan[FACES]
    _, faces_crc, _, _ = saved

    playlist = Playlist(
        [], list(names), count, faces_crc, dict(values), dict(own_keys), import_face
    )
    if "" in names:  # which holds the place of a face that is too much for this board
        playlist.failed = ("",)
    player = Player(playlist, keeper.clock)
    sleep_after_ms = (sleep_after_s or 0) * 1000 if buttons else 0
    controls = Controls(buttons, player, keeper, None, gate, sleep_after_ms)
    levels = [night, percent_to_level(percent), percent_to_level(night_percent), None]
    chores = Chores(levels if night or light_pin else None)
    gauge = Gauge(plan[BATTERY]) if plan[BATTERY][0] else None
    # Where there is no gauge or no bus, the playlist stands in, so that the order holds.
    return [player, keeper, controls, chores, playlist, gauge or playlist, bus or playlist]
