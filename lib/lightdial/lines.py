"""Reads a text file as any editor may have saved it, a line at a time."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

_CR = const(13)
_LF = const(10)


def read(path: str, longest: int) -> Iterator[str]:
    """Each line, from UTF-8, UTF-16 or a Western code page, with any kind of line end.

    Bytes past the `longest` are dropped, so that no file can fill the heap.
    """
    line = bytearray()
    previous = 0
    with open(path, "rb") as file:
        data = file.read(64)
        # In UTF-16, `low` is the place of each character's low byte.
        low = 1 if data[:2] == b"\xfe\xff" or data[:1] == b"\0" else 0
        size = 2 if low or data[:2] == b"\xff\xfe" or data[1:2] == b"\0" else 1
        while data:
            for index in range(0, len(data) - size + 1, size):
                code = data[index] if size == 1 else data[index + low] | data[index + 1 - low] << 8
                if code == _CR or (code == _LF and previous != _CR):
                    yield _decode(line)
                    line = bytearray()
                elif code != _LF and len(line) < longest:
                    if size == 1:
                        line.append(code)
                    else:  # half of a surrogate pair is no character
                        line.extend(bytes("?" if code >> 11 == 0x1B else chr(code), "utf-8"))
                previous = code
            data = file.read(64)
    yield _decode(line)


def _decode(line: bytearray) -> str:
    try:
        text = str(line, "utf-8")
    except UnicodeError:
        # Windows-1252 is Latin-1, with curly quotes at 0x91 to 0x94.
        text = "".join(
            ["''\"\""[code - 0x91] if 0x91 <= code <= 0x94 else chr(code) for code in line]
        )
    return text[1:] if text[:1] == "\ufeff" else text
