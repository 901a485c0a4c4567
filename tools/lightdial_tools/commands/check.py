"""`lightdial check`: all that a board would complain of, found by running the board's own code."""

import argparse
import re
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.commands import options
from lightdial_tools.drive import advice, limit, trial, trim, volume
from lightdial_tools.drive.advice import Certainty
from lightdial_tools.drive.contents import both_clocks, contents, user_contents, with_changes
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator import board_for, own_files
from lightdial_tools.simulator.boards import BOARDS
from lightdial_tools.simulator.sandbox import mpy_fault

_COMPILED_PACKAGE = f"{drive.PACKAGE}__init__.mpy"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="DRIVE",
        help="CIRCUITPY, a folder with settings.toml and faces/, a settings file, or an example's"
        " name (default: the current folder if it has settings or faces, or else CIRCUITPY)",
    )
    options.add_set(parser)
    options.add_board(parser, None, "the one that DRIVE is for, or else pico")


def run(args: argparse.Namespace) -> int:
    source = args.drive or drive.current_project() or volume.find()
    files: trial.Files
    certainty = Certainty.SAME_BOARD
    if not _is_whole_drive(source):
        files = user_contents(source, dict(args.set))
        board = args.board or board_for(files=files)
    else:
        present = {name: path.read_bytes() for name, path in own_files(source).items()}
        board = args.board or _built_for(present)
        if not args.board and (source / "boot_out.txt").is_file():
            identity = volume.identify(source)
            board, certainty = identity.board, advice.certainty_of(identity)
        files = _runnable(with_changes(present, dict(args.set)), board)
    for name in trial.compiled_faces(files):
        print(f"{name} was not tried: only a board can run a .mpy.")
    understood, said = trial.start(files, board)
    lines = advice.soften(said + trial.face_complaints(files, board), certainty)
    advised = advice.on_the_hardware(files, board) + limit.advice(files, board)
    for line in understood + lines + advised:
        print(line)
    where = board if certainty is Certainty.SAME_BOARD else f"a board like {board}"
    if count := len(advice.faults(lines)):
        raise CommandError(f"{source} has {count} problem{'s' * (count > 1)} on {where}.")
    print(f"{source} has no problems on {where}.")
    return 0


def _is_whole_drive(source: Path) -> bool:
    """Whether it is a board's drive or a copy of one, and not a project that `build` completes."""
    if not source.is_dir() or drive.is_clone(source):
        return False
    signs = (("boot_out.txt",), (drive.PACKAGE,), ("lib", *drive.ENTRY_POINTS))
    return any(all((source / name).exists() for name in names) for names in signs)


def _built_for(files: Mapping[str, bytes]) -> str:
    """Only a build for SAMD21 is compiled and leaves out the native module."""
    is_small = _COMPILED_PACKAGE in files and f"{drive.PACKAGE}_kernels.mpy" not in files
    return "m0" if is_small else board_for(files=files)


def _runnable(files: Mapping[str, bytes], board: str) -> trial.Files:
    """A whole drive, as near as the simulator can run it."""
    own = {name: data for name, data in files.items() if not name.startswith(drive.PACKAGE)}
    found = re.search(rb"\d+\.\d+\.\d+", files.get(_COMPILED_PACKAGE, b""))
    if found and (version := found[0].decode()) != drive.version():
        print(
            f"{advice.ADVICE}the drive has Lightdial {version}, so its settings and faces were"
            f" tried with {drive.version()}. `lightdial install` updates it."
        )
        return own
    if BOARDS[board].is_samd21 and _is_unlinked(files):
        print(
            f"{advice.ADVICE}this build is too large for a SAMD21. `lightdial install` replaces it."
        )
        return own
    if trim.PRESET in files:  # which leaves the finding of faults to this computer
        return own
    return _with_sources(files)


def _is_unlinked(files: Mapping[str, bytes]) -> bool:
    """The linker leaves this one file out."""
    return any(f"{drive.PACKAGE}small/__init__.{suffix}" in files for suffix in ("py", "mpy"))


def _with_sources(files: Mapping[str, bytes]) -> trial.Files:
    """These files and nothing built-in, except the source of each .mpy that a board would run."""
    present = {name.lower(): content for name, content in files.items()}

    def is_compiled(name: str) -> bool:
        content = present.get(name.lower().removesuffix(".py") + ".mpy")
        return content is not None and not mpy_fault(content)

    built_in = contents("pico", None)
    if _COMPILED_PACKAGE in present and not _is_unlinked(present):
        built_in = both_clocks()
    emptied = {name.split("/")[0]: None for name in built_in}
    return {
        **emptied,
        **{name: data for name, data in built_in.items() if is_compiled(name)},
        **files,
    }
