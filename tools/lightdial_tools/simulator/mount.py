"""CIRCUITPY as a program sees it: read-only, and now and then unreliable."""

import enum
import functools
import io
import posixpath
from collections.abc import Callable
from fnmatch import fnmatchcase
from typing import NamedTuple, Self

from .dialect import decode
from .exceptions import EIO, ENOENT, EROFS, os_error
from .filesystem import Filesystem


class Fault(enum.StrEnum):
    """How a drive falters, as it can while a computer is part-way through writing it."""

    ERROR = "error"  # OSError EIO, even from a file that is open. An import finds nothing.
    MISSING = "missing"
    SHORT = "short"  # each file ends half-way
    ZEROS = "zeros"  # each file has its length, and none of its bytes
    ONES = "ones"  # likewise, as erased flash reads: 0xFF


class Outage(NamedTuple):
    fault: Fault
    paths: str  # a pattern, such as "lib/*"
    start_ns: int
    end_ns: int


@functools.lru_cache(maxsize=4096)
def _absolute(folder: str, path: str) -> str:
    return posixpath.normpath("/" + posixpath.join(folder, path).lstrip("/"))


class Mount:
    def __init__(self, filesystem: Filesystem, now_ns: Callable[[], int]) -> None:
        self.folder = "/"  # the program's current one
        self.outages: list[Outage] = []
        self.reads: list[str] = []  # each path that was opened, listed or looked for
        self._filesystem = filesystem
        self._now_ns = now_ns

    def absolute(self, path: str) -> str:
        return _absolute(self.folder, path)

    def _fault(self, path: str) -> Fault | None:
        for fault, paths, start_ns, end_ns in self.outages:
            if start_ns <= self._now_ns() < end_ns and fnmatchcase(path[1:].lower(), paths.lower()):
                return fault
        return None

    def _reach(self, path: str) -> tuple[str, Fault | None]:
        path = self.absolute(path)
        self.reads.append(path[1:])
        return path, self._fault(path)

    def is_file(self, path: str) -> bool:
        path, fault = self._reach(path)
        return fault not in (Fault.ERROR, Fault.MISSING) and self._filesystem.is_file(path)

    def is_folder(self, path: str) -> bool:
        path, fault = self._reach(path)
        return fault not in (Fault.ERROR, Fault.MISSING) and self._filesystem.is_folder(path)

    def names(self, folder: str) -> list[str]:
        folder, fault = self._reach(folder)
        if fault is Fault.ERROR:
            raise os_error(EIO)
        if fault is Fault.MISSING and folder != "/":
            raise os_error(ENOENT)
        names = self._filesystem.names(folder)
        return [n for n in names if self._fault(posixpath.join(folder, n)) is not Fault.MISSING]

    def read(self, path: str) -> bytes:
        absolute, fault = self._reach(path)
        if fault is Fault.ERROR:
            raise os_error(EIO)
        if fault is Fault.MISSING or not self._filesystem.is_file(absolute):
            raise os_error(ENOENT, path)
        content = self._filesystem.read(absolute)
        match fault:
            case Fault.SHORT:
                return content[: len(content) // 2]
            case Fault.ZEROS:
                return bytes(len(content))
            case Fault.ONES:
                return b"\xff" * len(content)
        return content

    def open(
        self, file: str, mode: str = "r", buffering: int = -1, encoding: str | None = None
    ) -> "File":
        """The built-in `open`. It takes the last two arguments, and ignores them."""
        if set(mode) & set("wxa+"):
            raise os_error(EROFS)
        path = self.absolute(file)
        return File(self.read(file), "b" not in mode, lambda: self._fault(path) is Fault.ERROR)


class File:
    """An open file. Text is always UTF-8, and line ends are left as they are."""

    __slots__ = ("_bytes", "_is_failing", "_is_text")

    def __init__(self, content: bytes, is_text: bool, is_failing: Callable[[], bool]) -> None:
        self._bytes = io.BytesIO(content)
        self._is_text = is_text
        self._is_failing = is_failing

    @property
    def _source(self) -> io.BytesIO:
        if self._is_failing():
            raise os_error(EIO)
        return self._bytes

    def _result(self, data: bytes) -> str | bytes:
        return decode(data) if self._is_text else data

    def read(self, size: int = -1, /) -> str | bytes:
        if self._is_text and size >= 0:
            rest = self._bytes.getvalue()[self.tell() : self.tell() + 4 * size]
            size = len(
                rest.decode(errors="surrogateescape")[:size].encode(errors="surrogateescape")
            )
        return self._result(self._source.read(size))

    def readline(self, size: int = -1, /) -> str | bytes:
        return self._result(self._source.readline(size))

    def readlines(self) -> list[str | bytes]:
        return list(self)

    def readinto(self, buffer: bytearray, size: int | None = None, /) -> int:
        return self._source.readinto(memoryview(buffer).cast("B")[:size])

    def seek(self, offset: int, whence: int = 0, /) -> int:
        return self._bytes.seek(offset, whence)

    def tell(self) -> int:
        return self._bytes.tell()

    def close(self) -> None:
        self._bytes.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> str | bytes:
        return self._result(next(self._source))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
