"""Runs a drive in the simulator, and gathers what the board's own code says of it."""

import contextlib
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from pathlib import PurePosixPath
from typing import NamedTuple

from lightdial_tools.simulator import Simulator, State, describe
from lightdial_tools.simulator.sandbox import mpy_fault
from lightdial_tools.simulator.timeline import to_ns

Files = Mapping[str, bytes | None]

ALARMS = "Alarms: "  # starts the line in which a board says what it has made of ALARM

_NEW_YEARS_EVE = datetime(2027, 12, 31, 23, 59, 58, tzinfo=UTC)  # of a leap year
# One frame in each stride meets every day of that year, and every hour, minute and second.
_STRIDE_MS = (23 * 3600 + 61) * 1000 + 37
_STRIDES = 385
_HUNG_S = 10  # longer than any watchdog waits
_NO_COMPLAINT = ("Lightdial ", ALARMS, "The time is not set")
_SPARE_DISPLAYS = {"ring": "dotstar", "matrix": "matrix", "text": "matrix"}


class Start(NamedTuple):
    understood: list[str]
    complaints: list[str]


def start(files: Files, board: str = "pico") -> Start:
    """What a board says as it starts, with these files laid over the built-in drive."""
    with _simulate(files, board) as sim:
        _run(sim, 1)
        understood = [line for line in sim.console.splitlines() if line.startswith(ALARMS)]
        found = _complaints_of(sim, "code.py, or the first face that it shows,")
        return Start(understood[:1], found)


def complaints(files: Files, board: str = "pico") -> list[str]:
    return start(files, board).complaints


def _faces(files: Files) -> list[PurePosixPath]:
    paths = (PurePosixPath(name) for name, content in files.items() if content is not None)
    return [
        path
        for path in paths
        if path.parent.as_posix() == "faces"
        and path.suffixes in ([".py"], [".mpy"])
        and path.name[0] not in "._~#"
    ]


def compiled_faces(files: Files) -> list[PurePosixPath]:
    """The faces that a board would run and the simulator cannot."""
    return [
        path
        for path in _faces(files)
        if path.suffix == ".mpy"
        and not mpy_fault(files[str(path)] or b"")
        and str(path.with_suffix(".py")) not in files
    ]


@contextlib.contextmanager
def _simulate(files: Files, board: str, **settings: object) -> Iterator[Simulator]:
    kind = _kinds(describe(settings=settings, files=files, board=board)["DISPLAY"], board)[0]
    blank = f"CANVAS = {kind!r}\ndef draw(canvas, now): pass".encode()
    blanks = {str(path.with_suffix(".py")): blank for path in compiled_faces(files)}
    with Simulator(None, settings, {**files, **blanks}, _NEW_YEARS_EVE, board) as sim:
        if sim.circuit.rtc is None:  # as if it had been set by hand, or no face would be shown
            sim.machine.rtc_zero_ns = to_ns(_NEW_YEARS_EVE.timestamp())
        yield sim


def _kinds(displays: list[str], board: str) -> list[str]:
    """The canvases that these displays offer, in their drivers' own words."""
    kinds: list[str] = []
    with Simulator(board=board) as sim:
        for name in displays:
            with contextlib.suppress(ImportError):  # not on this board, as it will say itself
                kinds += sim.load(f"lightdial.displays.{name}.driver").Display.KINDS
    return kinds or ["ring"]


def face_complaints(files: Files, board: str) -> list[str]:
    """Show each of the user's faces: on the user's displays, if it suits them."""
    displays = describe(files=files, board=board)["DISPLAY"]
    kinds, found = _kinds(displays, board), []
    for path in _faces(files):
        if path in compiled_faces(files):
            continue
        kind = _canvas_of(path.stem, files, board)
        settings: dict[str, object] = {"FACE": path.stem, "SLEEP_AFTER": None, "SLEEP_MODE": None}
        if kind not in kinds and kind in _SPARE_DISPLAYS:
            settings["DISPLAY"] = _SPARE_DISPLAYS[kind]
        with _simulate(files, board, **settings) as sim:
            _exercise(sim)
            # The rest is about the settings, which have been changed for this trial.
            found += [line for line in _complaints_of(sim, str(path)) if "face" in line.lower()]
    return found


def _canvas_of(face: str, files: Files, board: str) -> str:
    probe = f"print('\\n', __import__('faces.{face}', None, None, ()).CANVAS)".encode()
    with Simulator(files={**files, "boot.py": None, "code.py": probe}, board=board) as sim:
        sim.run(1)
        return "".join(sim.console.split()[-1:])


def _exercise(sim: Simulator) -> None:
    """Cross midnight at the face's own pace, stride through a year, then click each button."""
    _run(sim, 3)
    sim.stride_ms = _STRIDE_MS
    for _ in range(_STRIDES):
        _run(sim, _STRIDE_MS / 1000)
    sim.stride_ms = 0
    for button in range(len(sim.circuit.buttons)):
        sim.press(button, start=0.2)
        _run(sim, 1)


def _is_hung(sim: Simulator) -> bool:
    return sim.machine.vm.looping_ns > _HUNG_S * 1e9


def _run(sim: Simulator, seconds: float) -> None:
    """Run, and then see whether a loop that is under way ends, or is ended by the watchdog."""
    if not _is_hung(sim):
        sim.run(seconds)
    for _ in range(_HUNG_S + 1):
        if sim.state == State.STARTING or (sim.machine.vm.looping_ns and not _is_hung(sim)):
            sim.run(1)


def _complaints_of(sim: Simulator, subject: str) -> list[str]:
    """What Lightdial and the firmware have printed, less what any sound clock says."""
    found = [
        text.rstrip()
        for text, file in sim.machine.console
        if (not file or file.startswith("/lib/lightdial/") or text.startswith("lib/"))
        and not text.startswith(_NO_COMPLAINT)
    ]
    if _is_hung(sim):
        found.append(f"{subject} never returns, which stops the clock: make every loop end.")
    return list(dict.fromkeys(found))
