"""CIRCUITPY as a program sees it: read-only and, being FAT, blind to letter case."""

import io
import posixpath
from collections.abc import Mapping
from pathlib import Path
from typing import Self

from .dialect import decode
from .exceptions import ENOENT, EROFS, os_error

Content = str | bytes | Path


class Filesystem:
    def __init__(self, files: Mapping[str, Content | None]) -> None:
        self.folder = "/"  # the program's current one
        self._files: dict[str, bytes | Path] = {}
        self._folders: dict[str, dict[str, str]] = {"/": {}}  # each one's names, by their keys
        for path, content in files.items():
            self.write(path, content)

    def absolute(self, path: str) -> str:
        return posixpath.normpath("/" + posixpath.join(self.folder, path).lstrip("/"))

    def _key(self, path: str) -> str:
        return self.absolute(path).lower()

    def write(self, path: str, content: Content | None) -> None:
        """What a computer can do over USB. None removes a file, or a folder and all in it."""
        key = self._key(path)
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
        return self._key(path) in self._files

    def is_folder(self, path: str) -> bool:
        return self._key(path) in self._folders

    def names(self, folder: str) -> list[str]:
        if not self.is_folder(folder):
            raise os_error(ENOENT)
        return list(self._folders[self._key(folder)].values())

    def read(self, path: str) -> bytes:
        content = self._files.get(self._key(path))
        if content is None:
            raise os_error(ENOENT, path)
        if isinstance(content, Path):
            content = self._files[self._key(path)] = content.read_bytes()
        return content

    def open(
        self, file: str, mode: str = "r", buffering: int = -1, encoding: str | None = None
    ) -> "File":
        """The built-in `open`. It takes the last two arguments, and ignores them."""
        if set(mode) & set("wxa+"):
            raise os_error(EROFS)
        return File(self.read(file), is_text="b" not in mode)


class File:
    """An open file. Text is always UTF-8, and line ends are left as they are."""

    __slots__ = ("_bytes", "_is_text")

    def __init__(self, content: bytes, is_text: bool) -> None:
        self._bytes = io.BytesIO(content)
        self._is_text = is_text

    def _result(self, data: bytes) -> str | bytes:
        return decode(data) if self._is_text else data

    def read(self, size: int = -1, /) -> str | bytes:
        if self._is_text and size >= 0:
            rest = self._bytes.getvalue()[self.tell() : self.tell() + 4 * size]
            size = len(
                rest.decode(errors="surrogateescape")[:size].encode(errors="surrogateescape")
            )
        return self._result(self._bytes.read(size))

    def readline(self, size: int = -1, /) -> str | bytes:
        return self._result(self._bytes.readline(size))

    def readlines(self) -> list[str | bytes]:
        return list(self)

    def readinto(self, buffer: bytearray, size: int | None = None, /) -> int:
        return self._bytes.readinto(memoryview(buffer).cast("B")[:size])

    def seek(self, offset: int, whence: int = 0, /) -> int:
        return self._bytes.seek(offset, whence)

    def tell(self) -> int:
        return self._bytes.tell()

    def close(self) -> None:
        self._bytes.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> str | bytes:
        return self._result(next(self._bytes))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
