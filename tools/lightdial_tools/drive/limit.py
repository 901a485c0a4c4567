"""Finds the faces that the current limit dims, by running each."""

import contextlib
from collections.abc import Iterator
from datetime import UTC, datetime

from lightdial_tools.simulator import Simulator, describe
from lightdial_tools.simulator.boards import BOARDS
from lightdial_tools.simulator.insight import Insight, Part, held_percent
from lightdial_tools.simulator.timeline import to_ns

from .advice import ADVICE
from .trial import Files, compiled_faces

# By day, with many dots in the digits, and with the minute nearly full.
_BRIGHT_MOMENT = datetime(2027, 6, 28, 10, 48, 59, tzinfo=UTC)
_LIMITED = {"panel", "stripdigits"}  # even without CURRENT_LIMIT_MA
_UNDIMMED = dict.fromkeys(("TIMEZONE", "LATITUDE", "LONGITUDE", "NIGHT", "LIGHT_PIN"))


def advice(files: Files, board: str) -> list[str]:
    """One line, if it dims any face that FACE names, or else the usual one."""
    settings = describe(files=files, board=board)
    limit_ma = settings.get("CURRENT_LIMIT_MA")
    if BOARDS[board].is_samd21 or not (limit_ma or _LIMITED & {*settings["DISPLAY"]}):
        return []
    held = _held(files, board)
    if not held:
        return []
    faces = ", ".join(f"{face} to {percent}%" for face, percent in held.items())
    owner = "a panel's" if "panel" in settings["DISPLAY"] else "the"
    limit = f"CURRENT_LIMIT_MA = {limit_ma}" if limit_ma else f"{owner} usual current limit"
    cure = f"{'raise' if limit_ma else 'set'} CURRENT_LIMIT_MA"
    return [f"{ADVICE}{limit} holds {faces} of BRIGHTNESS. If the supply can give more, {cure}."]


def _held(files: Files, board: str) -> dict[str, int]:
    """The percentage that is left to each face that it dims."""
    with _player(files, board, {}) as player:
        named = player.playlist.names[: player.playlist.named_count] if player else []
        held = _showing(player)
    untried = {path.stem for path in compiled_faces(files)}
    for name in named[1:]:
        if name not in untried:
            with _player(files, board, {"FACE": name}) as player:
                held |= _showing(player)
    return held


@contextlib.contextmanager
def _player(files: Files, board: str, changes: dict[str, str]) -> Iterator[Part | None]:
    with Simulator(None, _UNDIMMED | changes, files, _BRIGHT_MOMENT, board) as sim:
        if sim.circuit.rtc is None:  # as if it had been set by hand
            sim.machine.rtc_zero_ns = to_ns(_BRIGHT_MOMENT.timestamp())
        sim.run(0.8)
        yield Insight(sim).task("Player")


def _showing(player: Part | None) -> dict[str, int]:
    if not player:
        return {}
    names = player.playlist.names
    percents = {names[screen.index]: held_percent(screen) for screen in player.screens if names}
    return {name: percent for name, percent in percents.items() if percent}
