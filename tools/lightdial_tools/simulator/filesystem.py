"""The files on CIRCUITPY. Being FAT, it is blind to letter case."""

import functools
import posixpath
from collections.abc import Mapping
from pathlib import Path

from .exceptions import ENOENT, os_error

Content = str | bytes | Path


@functools.lru_cache(maxsize=4096)
def _key(path: str) -> str:
    return posixpath.normpath("/" + path.lstrip("/")).lower()


class Filesystem:
    def __init__(self, files: Mapping[str, Content | None]) -> None:
        self._files: dict[str, bytes | Path] = {}
        self._folders: dict[str, dict[str, str]] = {"/": {}}  # each one's names, by their keys
        for path, content in files.items():
            self.write(path, content)

    def copy(self) -> "Filesystem":
        other = Filesystem({})
        other._files = dict(self._files)
        other._folders = {key: dict(names) for key, names in self._folders.items()}
        return other

    def write(self, path: str, content: Content | None) -> None:
        """What a computer can do over USB. None removes a file, or a folder and all in it."""
        key = _key(path)
        if content is None:
            for child in list(self._folders.pop(key, ())):
                self.write(child, None)
            self._files.pop(key, None)
            self._folders.get(posixpath.dirname(key), {}).pop(key, None)
            return
        self._files[key] = content.encode() if isinstance(content, str) else content
        for name in reversed(path.strip("/").split("/")):
            folder = posixpath.dirname(key)
            self._folders.setdefault(folder, {}).setdefault(key, name)
            key = folder

    def is_file(self, path: str) -> bool:
        return _key(path) in self._files

    def is_folder(self, path: str) -> bool:
        return _key(path) in self._folders

    def names(self, folder: str) -> list[str]:
        if not self.is_folder(folder):
            raise os_error(ENOENT)
        return list(self._folders[_key(folder)].values())

    def read(self, path: str) -> bytes:
        content = self._files.get(_key(path))
        if content is None:
            raise os_error(ENOENT, path)
        if isinstance(content, Path):
            content = self._files[_key(path)] = content.read_bytes()
        return content
