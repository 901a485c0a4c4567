"""Finds the faces that the current limit dims, by running each."""

from datetime import UTC, datetime

from lightdial_tools.simulator import Simulator, describe
from lightdial_tools.simulator.insight import Insight, held_percent
from lightdial_tools.simulator.timeline import to_ns

from .advice import ADVICE
from .trial import Files, compiled_faces

# By day, with many dots in the digits, and with the minute nearly full.
_BRIGHT_MOMENT = datetime(2027, 6, 28, 10, 48, 57, tzinfo=UTC)
_UNDIMMED = dict.fromkeys(("TIMEZONE", "LATITUDE", "LONGITUDE", "NIGHT", "LIGHT_PIN"))


def advice(files: Files, board: str) -> list[str]:
    """One line, if it dims any face that FACE names, or else the usual one."""
    settings = describe(files=files, board=board)
    limit_ma = settings.get("CURRENT_LIMIT_MA")
    if not (limit_ma or "panel" in settings["DISPLAY"]):
        return []
    untried = {path.stem for path in compiled_faces(files)}
    names = [name for name in settings.get("FACE") or [None] if name not in untried]
    held = {face: percent for name in names for face, percent in _held(files, board, name).items()}
    if not held:
        return []
    faces = ", ".join(f"{face} to {percent}%" for face, percent in held.items())
    limit = f"CURRENT_LIMIT_MA = {limit_ma}" if limit_ma else "a panel's usual current limit"
    cure = f"{'raise' if limit_ma else 'set'} CURRENT_LIMIT_MA"
    return [f"{ADVICE}{limit} holds {faces} of BRIGHTNESS. If the supply can give more, {cure}."]


def _held(files: Files, board: str, face: str | None) -> dict[str, int]:
    with Simulator(None, _UNDIMMED | {"FACE": face}, files, _BRIGHT_MOMENT, board) as sim:
        if sim.circuit.rtc is None:  # as if it had been set by hand
            sim.machine.rtc_zero_ns = to_ns(_BRIGHT_MOMENT.timestamp())
        sim.run(1.5)
        player = Insight(sim).task("Player")
        if not player:
            return {}
        return {
            player.playlist.names[screen.index]: percent
            for screen in player.screens
            if (percent := held_percent(screen))
        }
