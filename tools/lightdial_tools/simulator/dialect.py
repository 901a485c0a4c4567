"""Where a board's built-in types and functions do less than CPython's.

The types themselves cannot be changed, so the compiler sends each doubtful use through here.
"""

import array
import functools
import zlib
from collections.abc import Iterable, Iterator
from types import FunctionType, ModuleType, TracebackType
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
        memoryview: "itemsize nbytes release tobytes tolist",
        int: "as_integer_ratio bit_count",
        float: "as_integer_ratio is_integer",
        FunctionType: "__doc__",
        ModuleType: "__doc__",
        SyntaxError: "filename lineno msg",
        ImportError: "msg name",
        TracebackType: "tb_frame tb_lineno tb_next",
    }.items()
}
# A board applies these to a string's UTF-8, so they know only ASCII's letters, digits and spaces.
_BYTEWISE = """
    isalpha isdigit islower isspace isupper lower lstrip rsplit rstrip split splitlines strip upper
"""
_BYTEWISE_METHODS = frozenset(_BYTEWISE.split())
CHECKED_ATTRIBUTES = _BYTEWISE_METHODS.union({"decode", "encode"}, *_LACKING.values())
_BUFFERS = (bytes, bytearray, memoryview, array.array)


@functools.lru_cache(maxsize=256)
def _lacking(kind: type) -> frozenset[str]:
    return frozenset[str]().union(*(_LACKING.get(base, ()) for base in kind.__mro__))


def no_attribute(value: object, name: str) -> AttributeError:
    return AttributeError(f"'{type(value).__name__}' object has no attribute '{name}'")


def attribute(value: object, name: str) -> object:
    kind: type = type(value)
    if name in _lacking(kind):
        raise no_attribute(value, name)
    if isinstance(value, str):
        if name == "encode":
            return lambda *ignored: encode(value)
        if name in _BYTEWISE_METHODS:
            return functools.partial(_bytewise, value, name)
    elif name == "decode" and isinstance(value, bytes | bytearray):
        return functools.partial(decode, value)
    return getattr(value, name)


def encode(text: str) -> bytes:
    return text.encode(errors="surrogatepass")


def decode(data: bytes | bytearray, *ignored: str) -> str:
    """A board knows only UTF-8, whichever codec and error handler it is given."""
    try:
        return str(data, "utf-8", "surrogatepass")
    except UnicodeError:
        raise UnicodeError from None


def _bytewise(text: str, name: str, /, *arguments: object) -> object:
    if not arguments and text.isascii() and text.isprintable():  # where `str` does the same, faster
        return getattr(text, name)()
    if name == "rsplit" and arguments[:1] == (None,) and arguments[1:]:
        raise NotImplementedError("rsplit(None,n)")
    encoded = (encode(item) if isinstance(item, str) else item for item in arguments)
    result = getattr(encode(text), name)(*encoded)
    if isinstance(result, list):
        return list(map(decode, result))
    return result if isinstance(result, bool) else decode(result)


def stepped(sequence: object, is_read: bool) -> object:
    """The subject of a slice that has a step: a board can only read a list or a range so."""
    if isinstance(sequence, (str, tuple, *_BUFFERS)) or (type(sequence) is list and not is_read):
        raise NotImplementedError("only slices with step=1 (aka None) are supported")
    return sequence


def shrunk(sequence: object) -> object:
    """The subject of `del sequence[...]`."""
    if isinstance(sequence, _BUFFERS):
        raise TypeError(f"'{type(sequence).__name__}' object doesn't support item deletion")
    return sequence


def store_slice(items: Any, sequence: Any, start: int | None, stop: int | None) -> None:  # noqa: ANN401
    if isinstance(sequence, _BUFFERS) and not isinstance(items, _BUFFERS):
        raise NotImplementedError("array/bytes required on right side")
    sequence[start:stop] = items


def _next(iterator: Iterator[object], /) -> object:
    return next(iterator)


def _sum(items: Iterable[float], start: float = 0, /) -> float:
    return sum(items, start)


def _zip(*iterables: Iterable[object]) -> Iterator[tuple[object, ...]]:
    return zip(*iterables, strict=False)


def _hash(value: object) -> int:
    """A board's hash of a text has 16 bits at most, and is the same in every run."""
    return zlib.crc32(value.encode()) & 0xFFFF if isinstance(value, str) else hash(value)


BUILTINS = {
    "hash": _hash,
    "next": _next,
    "sum": _sum,
    "zip": _zip,
    "__attribute__": attribute,
    "__decode__": decode,
    "__shrunk__": shrunk,
    "__stepped__": stepped,
    "__store_slice__": store_slice,
}
