"""Notices saved files. Polling a hundred of them costs little and works on every file system."""

import contextlib
from pathlib import Path

from lightdial_tools import drive

_PATTERNS = ("*", "faces/**/*", "lib/**/*", "examples/*")
_SUFFIXES = (".py", ".mpy", ".toml", ".txt")


class Watcher:
    """Watches the user's folder or settings file, and the built-in drive beneath it."""

    def __init__(self, source: Path | None) -> None:
        self._places = {drive.ROOT, (source or drive.ROOT).resolve()}
        self._stamps = self._scan()

    def changes(self) -> set[Path]:
        """The files written, added or removed since the last call."""
        before, self._stamps = self._stamps, self._scan()
        return {path for path, _ in before.items() ^ self._stamps.items()}

    def _scan(self) -> dict[Path, tuple[int, int]]:
        stamps = {}
        for place in self._places:
            inside = (path for pattern in _PATTERNS for path in place.glob(pattern))
            # An editor's swap and lock files change on every keystroke.
            wanted = (p for p in inside if p.suffix in _SUFFIXES and not p.name.startswith("."))
            for path in wanted if place.is_dir() else [place]:
                with contextlib.suppress(OSError):
                    status = path.stat()
                    stamps[path] = status.st_mtime_ns, status.st_size
        return stamps
