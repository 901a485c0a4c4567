"""What CPython's built-in types offer and a board's do not.

The types themselves cannot be changed, so the compiler sends each doubtful use through here.
"""

import array
from types import TracebackType
from typing import Any

_TEXT = """
    capitalize casefold expandtabs format_map isalnum isascii isdecimal isidentifier isnumeric
    isprintable istitle ljust maketrans removeprefix removesuffix rjust swapcase title translate
    zfill
"""
_RESIZING = " clear copy insert pop remove reverse"
_LACKING: dict[type, frozenset[str]] = {
    kind: frozenset(names.split())
    for kind, names in {
        str: _TEXT,
        bytes: _TEXT,
        bytearray: _TEXT + _RESIZING,
        array.array: "count frombytes fromlist itemsize tobytes tolist typecode" + _RESIZING,
        memoryview: "nbytes release tobytes tolist",
        int: "as_integer_ratio bit_count",
        float: "as_integer_ratio is_integer",
        SyntaxError: "filename lineno msg",
        ImportError: "msg name",
        TracebackType: "tb_frame tb_lineno tb_next",
    }.items()
}
_RECODING = frozenset({"decode", "encode"})
CHECKED_ATTRIBUTES = _RECODING.union(*_LACKING.values())


def attribute(value: object, name: str) -> Any:  # noqa: ANN401
    for kind in type(value).__mro__:
        if name in _LACKING.get(kind, ()):
            raise AttributeError(f"'{type(value).__name__}' object has no attribute '{name}'")
    found = getattr(value, name)
    if name in _RECODING and isinstance(value, str | bytes | bytearray):
        return lambda *ignored: _recode(found)
    return found


def _recode(method: Any) -> object:  # noqa: ANN401
    """A board knows only strict UTF-8, whichever codec and error handler it is given."""
    try:
        return method()
    except UnicodeError:
        raise UnicodeError from None


def stepped(sequence: object, is_read: bool) -> object:
    """The subject of a slice that has a step: a board can only read a list or a range so."""
    kinds = (str, bytes, bytearray, memoryview, array.array, tuple)
    if isinstance(sequence, kinds) or (isinstance(sequence, list) and not is_read):
        raise NotImplementedError("only slices with step=1 (aka None) are supported")
    return sequence
