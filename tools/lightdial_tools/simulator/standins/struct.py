"""`struct`, with the sizes of a 32-bit chip. A board has no `struct.error` and no `Struct`."""

import contextlib
import struct
from collections.abc import Iterator
from typing import Any

from ..bindings import window

__all__ = ["calcsize", "pack", "pack_into", "unpack", "unpack_from"]


def _layout(fmt: str) -> struct.Struct:
    if not set(fmt) <= set("@=<>!0123456789xbBhHiIlLqQsfd"):
        raise ValueError("bad typecode")
    return struct.Struct(fmt.replace("l", "i").replace("L", "I"))


@contextlib.contextmanager
def _board_errors() -> Iterator[None]:
    try:
        yield
    except struct.error as error:
        reason = str(error)
        if "buffer" in reason:
            raise RuntimeError("buffer size must match format") from None
        kind = ValueError if "items" in reason else OverflowError if "<=" in reason else TypeError
        raise kind(reason) from None


def calcsize(fmt: str, /) -> int:
    return _layout(fmt).size


def pack(fmt: str, /, *values: object) -> bytes:
    with _board_errors():
        return _layout(fmt).pack(*values)


def pack_into(fmt: str, buffer: object, offset: int, /, *values: object) -> None:
    with _board_errors():
        _layout(fmt).pack_into(window(buffer, write=True), offset, *values)


def unpack(fmt: str, data: object, /) -> tuple[Any, ...]:
    with _board_errors():
        return _layout(fmt).unpack(window(data))


def unpack_from(fmt: str, buffer: object, offset: int = 0) -> tuple[Any, ...]:
    with _board_errors():
        return _layout(fmt).unpack_from(window(buffer), offset)
