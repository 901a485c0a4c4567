"""Notices saved files. Polling a few hundred costs little and works on every file system."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.drive import icons

_FOLDERS = "faces", "lib", "examples"
_SUFFIXES = ".py", ".mpy", ".toml", ".txt", ".json"


class Watcher:
    """Watches the user's folder or settings file, and the built-in drive beneath it."""

    def __init__(self, source: Path | None) -> None:
        self._places = {drive.ROOT, (source or drive.ROOT).resolve()}
        self._stamps = self._scan()

    def changes(self) -> set[Path]:
        """The files written, added or removed since the last call."""
        before, self._stamps = self._stamps, self._scan()
        return {Path(path) for path, _ in before.items() ^ self._stamps.items()}

    def _scan(self) -> dict[str, tuple[int, int]]:
        """Paths are strings here, since pathlib would take most of a frame's time."""
        stamps = {}
        for place in self._places:
            for path in _files(str(place), is_top=True) if place.is_dir() else [str(place)]:
                with contextlib.suppress(OSError):
                    status = os.stat(path)  # noqa: PTH116
                    stamps[path] = status.st_mtime_ns, status.st_size
        return stamps


def _files(folder: str, is_top: bool = False) -> Iterator[str]:
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.startswith("."):  # An editor's swap files change on every keystroke.
                continue
            if entry.name.lower().endswith(_SUFFIXES if is_top else _SUFFIXES + icons.PICTURES):
                yield entry.path
            elif entry.name in _FOLDERS if is_top else entry.is_dir(follow_symlinks=False):
                yield from _files(entry.path)
