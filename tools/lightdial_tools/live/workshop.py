"""Makes the wiring, or a download, of the clock that the page describes.

This is the only Python that is given a password, so it never runs a face of the user's.
"""

import base64
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from lightdial_tools import drive
from lightdial_tools.commands import wiring
from lightdial_tools.drive import advice, one_file, trial, zips
from lightdial_tools.drive.contents import user_contents
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.boards import BOARDS, Board

from . import choices, passwords
from .controls import face_sources
from .entries import values

Files = Mapping[str, bytes]
Product = dict[str, Any]


class _Clock(NamedTuple):
    board: Board
    settings: str
    own: Files  # all else of the user's


class Workshop:
    def __init__(self, source: Path | None, whole_drive: Callable[[Board, Files], Files]) -> None:
        self._source, self._whole_drive = source, whole_drive

    def make(self, order: object) -> Product:
        """Raises ValueError, with a sentence for the page."""
        try:
            match order:
                case {"wiring": clock}:
                    return _wiring(self._clock(clock))
                case {"download": clock, "passwords": dict(typed), "firmware": firmware}:
                    return self._download(self._clock(clock), typed, firmware)
        except (CommandError, OSError) as error:
            raise ValueError(str(error)) from None
        raise ValueError("That is not something that can be made.")

    def _clock(self, described: object) -> _Clock:
        match described:
            case {
                "board": str(board), "example": str(example), "settings": str(text), "faces": faces
            } if board in BOARDS:  # fmt: skip
                own = user_contents(self._source, {}) | choices.files(example, face_sources(faces))
                return _Clock(BOARDS[board], text, own)
        raise ValueError("That is not a clock.")

    def _download(self, clock: _Clock, typed: Mapping[str, object], firmware: object) -> Product:
        board = clock.board
        if board.is_small_build:
            raise CommandError(
                f"The drive of a {board.title} is too small for the whole of Lightdial."
                " `lightdial install` puts on it just the parts that your settings use."
            )
        text, notes = _with_passwords(clock, typed)
        settings = {drive.SETTINGS: text.encode()}
        notes += advice.on_the_hardware(settings, board.id)
        files = self._whole_drive(board, {**clock.own, **settings})
        match firmware:
            case {"name": str(name), "data": str(data)}:
                made = one_file.join(base64.b64decode(data), files, board, name)
                return _file("clock.uf2", made, one_file.warnings(files) + notes)
            case _:
                return _file("clock.zip", zips.for_dragging(board.build, files), notes)


def _wiring(clock: _Clock) -> Product:
    files = {**clock.own, drive.SETTINGS: clock.settings.encode()}
    with Simulator(files=files, board=clock.board.id) as sim:
        svg, parts = wiring.of(sim)
    return {"svg": svg.decode(), "parts": list(parts.items())}


def _with_passwords(clock: _Clock, typed: Mapping[str, object]) -> tuple[str, list[str]]:
    """The settings with the typed passwords for their stand-ins, and notes on those not given."""
    written = values(clock.settings)
    wanted = [key for key, cause in passwords.CALLED_FOR_BY.items() if written.get(cause)]
    given = {key: typed[key] for key in wanted if typed.get(key)}
    stand_ins = [key for key, value in written.items() if value == passwords.STAND_IN]
    text = drive.with_settings(clock.settings, dict.fromkeys(stand_ins) | given)
    if given:  # The board's own code knows which it would refuse, and never prints one.
        said = trial.complaints({drive.SETTINGS: text.encode()}, clock.board.id)
        if refusal := next((line for line in said if any(key in line for key in given)), None):
            raise CommandError(refusal)
    missing = [key for key in dict.fromkeys(wanted + stand_ins) if key not in given]
    return text, [f"It has no {key}. If you need one, add it to settings.toml." for key in missing]


def _file(name: str, content: bytes, notes: list[str]) -> Product:
    return {"name": name, "data": base64.b64encode(content).decode(), "notes": notes}
