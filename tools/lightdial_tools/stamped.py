"""Writes a folder that a later run may replace, unless someone has changed it meanwhile."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from . import atomic
from .errors import CommandError

# Holds a digest of the rest, which shows that replacing the folder loses nobody's work.
STAMP = ".lightdial-build"


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    atomic.write_folder(folder.resolve(), {**files, STAMP: _digest(files)})


def _digest(files: Mapping[str, bytes]) -> bytes:
    return hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest().encode()


def refuse_to_destroy(folder: Path) -> None:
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
