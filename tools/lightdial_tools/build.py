"""`lightdial build`: a folder to copy onto CIRCUITPY, libraries included."""

import argparse
import hashlib
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import atomic, compiler, drive
from lightdial_tools.errors import CommandError

# Holds a digest of the rest, which shows that replacing the folder loses nobody's work.
STAMP = ".lightdial-build"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="DRIVE",
        help="a folder with settings.toml and faces/, a settings file, or an example's name",
    )
    parser.add_argument(
        "--board", choices=drive.BOARDS, default="pico", help="pico (the default), or m0 for SAMD21"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FOLDER", help="where to write (default: build/BOARD)"
    )
    parser.add_argument(
        "--set",
        type=drive.setting,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a setting; may be repeated",
    )
    compiler.add_argument(parser, "to compile lib/ to .mpy; m0 always does")


def run(args: argparse.Namespace) -> int:
    folder = args.output or Path("build", args.board)
    _refuse_to_destroy(folder)
    own = user_contents(args.drive, dict(args.set))
    files = contents(args.board, find_compiler(args.board, args.mpy_cross)) | own
    atomic.write_folder(folder.resolve(), files | {STAMP: _digest(files)})
    print(f"Wrote {len(files)} files to {folder}. Copy what is in it onto CIRCUITPY.")
    return 0


def find_compiler(board: str, named: str | None) -> Path | None:
    """An mpy-cross if one was named, or if the board has no room to compile Lightdial itself."""
    return compiler.find(named) if named or board == "m0" else None


def contents(board: str, mpy_cross: Path | None, line_numbers: bool = True) -> dict[str, bytes]:
    """A fresh drive, with lib/ compiled if there is an mpy-cross."""
    line_numbers &= board != "m0"  # they cost heap
    files = {}
    for name, source in drive.files(board).items():
        if mpy_cross and name.startswith("lib/") and name.endswith(".py"):
            compiled = compiler.compile_module(mpy_cross, name, source, line_numbers)
            files[name.removesuffix(".py") + ".mpy"] = compiled
        else:
            files[name] = source.read_bytes()
    return files


def user_contents(source: Path | None, changes: Mapping[str, str]) -> dict[str, bytes]:
    """The settings and faces of a DRIVE argument, after --set."""
    paths = {drive.SETTINGS: drive.ROOT / drive.SETTINGS} | drive.user_files(source)
    files = {name: path.read_bytes() for name, path in paths.items()}
    files[drive.SETTINGS] = drive.with_settings(files[drive.SETTINGS], changes)
    return files


def _digest(files: Mapping[str, bytes]) -> bytes:
    return hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest().encode()


def _refuse_to_destroy(folder: Path) -> None:
    if not folder.exists():
        return
    if not folder.is_dir():
        raise CommandError(f"{folder} is a file: give -o a new folder.")
    if (folder / "boot_out.txt").exists():
        raise CommandError(f"{folder} is a board's drive: use `lightdial install` for that.")
    if folder.samefile(Path.cwd()):
        raise CommandError(f"{folder} is the current folder: give -o a new one.")
    if not any(folder.iterdir()):
        return
    if not (folder / STAMP).is_file():
        raise CommandError(f"{folder} has files that build did not write: give -o a new folder.")
    present = {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.name != ".DS_Store"
    }
    if present.pop(STAMP) != _digest(present):
        raise CommandError(
            f"{folder} was edited after it was built: delete it, or give -o another."
        )
