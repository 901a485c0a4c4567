"""What page/worker.js calls, when Python runs in the browser. JSON goes in and comes out."""

import json
from collections.abc import Mapping
from dataclasses import replace
from time import time

from lightdial_tools import drive
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import Board

from .catalog import Catalog
from .messages import Setup, View
from .runner import Runs
from .session import Session
from .stream import Stream

COMPILED = "compiled"  # a folder beside the drive's files, with a fresh drive for each build
_LONGEST_STEP_S = 1
_LONGEST_REST_S = 3
_LATE_MS, _LONGEST_STRIDE_MS = 25, 100


class Clock:
    def __init__(self) -> None:
        # The page may choose from the gallery before the clock has shown anything.
        catalog = Catalog(None)
        self._session = Session(View(faces=catalog.face_canvases, canvases=catalog.canvases))
        self._runs = Runs(Setup(None, None, {}))
        self._stream = Stream()
        self._simulated_to = self._resting_from = time()

    def command(self, message: str) -> str:
        """Why it is refused, if it is."""
        try:
            self._session.command(json.loads(message))
        except ValueError as error:
            return str(error)
        return ""

    def step(self) -> str:
        """Catch up with real time, and give the news."""
        session, now = self._session, time()
        if abs(now - self._resting_from) > _LONGEST_REST_S:  # as when the tab was hidden
            session.skip(now - self._simulated_to)
            self._simulated_to = now
        seconds = min(max(now - self._simulated_to, 0), _LONGEST_STEP_S)
        self._simulated_to += seconds
        # A slow device shows fewer frames, and so keeps the right time.
        stride_ms = min(int(1000 * seconds), _LONGEST_STRIDE_MS) * (1000 * seconds > _LATE_MS)
        session.accept(self._runs.answer(replace(session.next_step(seconds), stride_ms=stride_ms)))
        self._resting_from = time()
        return self._stream.news(session.frame() | {"tick": session.tick}).decode()

    def close(self) -> None:
        self._runs.close()


def make(order: str) -> str:
    from .workshop import Workshop  # Its libraries come in a file of their own, when first needed.

    try:
        return json.dumps(Workshop(None, _whole_drive).make(json.loads(order)))
    except ValueError as error:
        return json.dumps({"refusal": str(error)})


def _whole_drive(board: Board, own: Mapping[str, bytes]) -> dict[str, bytes]:
    """A browser has no mpy-cross, so what needs compiling was compiled with the site."""
    from lightdial_tools.drive.contents import contents, needs_compiler

    if not needs_compiler(board):
        return {**contents(board.build, None), **own}
    folder = drive.ROOT / COMPILED / board.build
    if not folder.is_dir():
        raise CommandError(
            f"This site was made without mpy-cross, so it has no drive for a {board.title}."
        )
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {**{path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}, **own}
