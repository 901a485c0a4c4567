"""The bytes of a drive: Lightdial's files, compiled if need be, and the user's."""

import difflib
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import Board

from . import compiler, icons, linker
from .shipped import DEFAULT_SETTINGS, SMALL_CLOCK

_NO_OWN_KEYS = (drive.SETTINGS, "lib/")
_SOURCE_DRIVE_BYTES = 900 * 1024


def needs_compiler(board: Board) -> bool:
    """Whether it has no room to compile Lightdial itself, or like a Pico W none for the source."""
    return board.is_samd21 or board.drive_bytes < _SOURCE_DRIVE_BYTES


def contents(board: str, mpy_cross: Path | None, lean: bool = False) -> dict[str, bytes]:
    """A fresh drive, with lib/ compiled if there is an mpy-cross.

    For m0 that is the linked small clock. With `lean`, a Pico's drive has that too.
    """
    if lean and mpy_cross:
        return _compile(both_clocks(), mpy_cross, has_linked=True)
    files = {name: path.read_bytes() for name, path in drive.files(board).items()}
    return compiled(files, board, mpy_cross) if mpy_cross else files


def both_clocks() -> dict[str, bytes]:
    """The source of what circup gives to every board: a Pico's, and the linked small clock."""
    full = contents("pico", None)
    full = {name: data for name, data in full.items() if not name.startswith(SMALL_CLOCK)}
    return full | linker.link(contents("m0", None))


def compiled(files: Mapping[str, bytes], board: str, mpy_cross: Path) -> dict[str, bytes]:
    """What `contents` makes of these sources."""
    is_small = board == "m0"
    return _compile(linker.link(files) if is_small else files, mpy_cross, has_linked=is_small)


def _compile(files: Mapping[str, bytes], mpy_cross: Path, has_linked: bool) -> dict[str, bytes]:
    result = {}
    for name, data in files.items():
        if name.startswith("lib/") and name.endswith(".py"):
            is_linked = has_linked and linker.is_linked(name)
            data = compiler.compile_module(mpy_cross, name, data, is_linked)
            name = name.removesuffix(".py") + ".mpy"
        result[name] = data
    return result


def user_contents(source: Path | None, changes: Mapping[str, str]) -> dict[str, bytes]:
    """The user's files of a DRIVE argument, after --set, with their pictures converted."""
    paths = {drive.SETTINGS: DEFAULT_SETTINGS} | drive.user_files(source)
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
            data = compiler.compile_module(mpy_cross, name, data)
            name = name.removesuffix(".py") + ".mpy"
        files[name] = data
    return files
