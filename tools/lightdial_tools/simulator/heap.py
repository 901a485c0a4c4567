"""Enough of a heap that a greedy face meets MemoryError before the host does.

The host's objects are not the size of a board's, so this refuses only what cannot possibly fit.
"""

import gc
import sys
from typing import Any

_LARGE_BYTES = 256
_WORD_BYTES = 4


class Heap:
    def __init__(self, size_bytes: int) -> None:
        self.size_bytes = size_bytes
        self.held_bytes = 0  # by large bytearrays
        self._host_blocks = 0

    def bytearray(self, *arguments: Any) -> bytearray:  # noqa: ANN401
        size = arguments[0] if arguments else 0
        if not isinstance(size, int) or size < _LARGE_BYTES:
            return bytearray(*arguments)
        if self.held_bytes + size > self.size_bytes:
            gc.collect()
        if self.held_bytes + size > self.size_bytes:
            raise MemoryError(f"memory allocation failed, allocating {size} bytes")
        return _Held(self, size)

    def mark(self) -> None:
        self._host_blocks = sys.getallocatedblocks()

    def check_growth(self) -> None:
        """Refuse more objects since `mark` than the heap has words."""
        if (sys.getallocatedblocks() - self._host_blocks) * _WORD_BYTES > self.size_bytes:
            self.mark()
            raise MemoryError(f"memory allocation failed, allocating {_WORD_BYTES} bytes")


class _Held(bytearray):
    def __init__(self, heap: Heap, size: int) -> None:
        super().__init__(size)
        self._heap, self._size = heap, size
        heap.held_bytes += size

    def __del__(self) -> None:
        self._heap.held_bytes -= self._size


_Held.__name__ = "bytearray"
