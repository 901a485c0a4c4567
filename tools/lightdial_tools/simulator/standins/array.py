"""`array`, with the item sizes of a 32-bit chip."""

import array as host_array
from collections.abc import Iterable
from typing import Any, Self

__all__ = ["array"]

_HOST_TYPECODES = dict(zip("bBhHiIlLqQfd", "bBhHiIiIqQfd", strict=True))


class array(host_array.array):  # type: ignore[type-arg]
    __slots__ = ()

    def __new__(cls, typecode: str, items: Iterable[Any] = (), /) -> Self:
        if typecode not in _HOST_TYPECODES:
            raise ValueError("bad typecode")
        return super().__new__(cls, _HOST_TYPECODES[typecode], items)
