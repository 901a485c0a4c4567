"""Runs a face that was saved with a byte-order mark, or as UTF-16."""

from micropython import const

from ..storage.lines import read
from .faults import FaceDoesNotFit

_LONGEST_LINE = const(4096)


class RecodedFace:
    """Stands in for the face's module, which only `import` can make."""

    def __init__(self, path: str) -> None:
        self._scope: dict[str, object] = {}
        try:
            exec("\n".join(read(path, _LONGEST_LINE)), self._scope)
        except MemoryError:
            raise FaceDoesNotFit("a byte-order mark. Save the file as UTF-8 without BOM.")

    def __getattr__(self, name: str) -> object:
        if name not in self._scope:
            raise AttributeError(name)
        return self._scope[name]
