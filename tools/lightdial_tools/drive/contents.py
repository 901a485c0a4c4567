"""The bytes of a drive: Lightdial's files, compiled if need be, and the user's."""

import difflib
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import Board

from . import compiler, icons, linker

_NO_OWN_KEYS = (drive.SETTINGS, "lib/")
_SOURCE_DRIVE_BYTES = 900 * 1024


def needs_compiler(board: Board) -> bool:
    """Whether it has no room to compile Lightdial itself, or like a Pico W none for the source."""
    return board.is_samd21 or board.drive_bytes < _SOURCE_DRIVE_BYTES


def contents(board: str, mpy_cross: Path | None, lean: bool = False) -> dict[str, bytes]:
    """A fresh drive, with lib/ compiled if there is an mpy-cross.

    For m0 that is the linked small clock. With `lean`, another board's drive has that too.
    """
    files = {name: path.read_bytes() for name, path in drive.files(board).items()}
    return compiled(files, board, mpy_cross, lean) if mpy_cross else files


def compiled(
    files: Mapping[str, bytes], board: str, mpy_cross: Path, lean: bool = False
) -> dict[str, bytes]:
    """What `contents` makes of these sources."""
    lean |= board == "m0"
    if lean:
        files = linker.link(files, keep_source=board != "m0")
    result = {}
    for name, data in files.items():
        if name.startswith("lib/") and name.endswith(".py"):
            is_linked = lean and linker.is_linked(name)
            data = compiler.compile_module(mpy_cross, name, data, line_numbers=not is_linked)
            name = name.removesuffix(".py") + ".mpy"
        result[name] = data
    return result


def user_contents(source: Path | None, changes: Mapping[str, str]) -> dict[str, bytes]:
    """The user's files of a DRIVE argument, after --set, with their pictures converted."""
    paths = {drive.SETTINGS: drive.files()[drive.SETTINGS]} | drive.user_files(source)
    own = {name: path.read_bytes() for name, path in paths.items()}
    icons.refuse_bad(own)
    return with_changes(own | icons.converted(own), changes)


def with_changes(files: Mapping[str, bytes], changes: Mapping[str, str]) -> dict[str, bytes]:
    """These files after --set."""
    if not changes:
        return dict(files)
    faces = b"".join(data for name, data in files.items() if not name.startswith(_NO_OWN_KEYS))
    for key in changes:
        # A board takes a key that it does not know for another program's, and says nothing.
        if not (
            key in drive.setting_keys() or key.encode() in faces or key.startswith("CIRCUITPY_")
        ):
            [nearest] = difflib.get_close_matches(key, drive.setting_keys(), n=1, cutoff=0)
            raise CommandError(f"There is no setting {key}: the nearest is {nearest}.")
    return {**files, drive.SETTINGS: drive.with_settings(files.get(drive.SETTINGS, b""), changes)}


def whole_drive(
    board: Board, named_compiler: str | None, own: Mapping[str, bytes]
) -> dict[str, bytes]:
    """A fresh drive with the user's files over it. Their libraries are compiled if ours are."""
    mpy_cross = compiler.find(named_compiler) if named_compiler or needs_compiler(board) else None
    files = contents(board.build, mpy_cross)
    for name, data in own.items():
        if mpy_cross and name.startswith("lib/") and name.endswith(".py"):
            data = compiler.compile_module(mpy_cross, name, data, line_numbers=True)
            name = name.removesuffix(".py") + ".mpy"
        files[name] = data
    return files
