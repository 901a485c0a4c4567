"""Reads a text file as any editor may have saved it, a line at a time."""

import os

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

_BLOCK_BYTES = const(64)
_EIO = const(5)
_IS_FOLDER = const(0x4000)
# Windows-1252 is Latin-1, but for its curly quotes, bullet and dashes from 0x91 on.
_WINDOWS_PUNCTUATION = const("''\"\"*--")


def find(name: str) -> str:
    """The path of a file that a key names, in faces/ or else beside it. "" if there is none."""
    for path in ("/faces/" + name, "/" + name):
        try:
            if not os.stat(path)[0] & _IS_FOLDER:
                return path
        except OSError:
            pass
    return ""


def read(path: str, longest: int) -> Iterator[str]:
    """Each line, from UTF-8, UTF-16 or a Western code page, with any kind of line end.

    Bytes past the `longest` are dropped. Raises OSError if the file is only half written.
    """
    line = b""
    first_two = b""
    after_return = False
    for block in blocks(path, _BLOCK_BYTES):
        first_two = first_two or block[:2]
        if first_two == b"\xfe\xff" or first_two[:1] == b"\0":
            block = _from_utf16(block, 1)
        elif first_two == b"\xff\xfe" or first_two[1:] == b"\0":
            block = _from_utf16(block, 0)
        block = block.replace(b"\0", b"")  # PowerShell appends UTF-16 to any file
        if after_return and block[:1] == b"\n":
            block = block[1:]
        after_return = block[-1:] == b"\r"
        pieces = (line + block).replace(b"\r\n", b"\n").replace(b"\r", b"\n").split(b"\n")
        line = pieces.pop()[:longest]
        while pieces:
            yield _decode(pieces.pop(0)[:longest])
    yield _decode(line)


def blocks(path: str, size: int) -> Iterator[bytes]:
    """A text file, piece by piece. Raises OSError where it stops short, or is still blank."""
    left = os.stat(path)[6]
    with open(path, "rb") as file:
        while left > 0:
            block = file.read(size)
            if not block[-4:].strip(b"\0\xff"):  # no text ends so, in any encoding
                raise OSError(_EIO, path)
            left -= len(block)
            yield block


def _from_utf16(block: bytes, low: int) -> bytes:
    """UTF-8, given the place of each character's low byte."""
    result = bytearray()
    for index in range(0, len(block) - 1, 2):
        code = block[index + low] | block[index + 1 - low] << 8
        is_surrogate = code >> 11 == 0x1B  # half of a pair, which is no character
        result.extend(bytes("?" if is_surrogate else chr(code), "utf-8"))
    return bytes(result)


def _decode(line: bytes) -> str:
    try:
        text = str(line, "utf-8")
    except UnicodeError:  # perhaps only one word of it is in a code page
        text = " ".join(map(_decode_word, line.split(b" ")))
    return text.replace("\ufeff", "")


def _decode_word(word: bytes) -> str:
    try:
        return str(word, "utf-8")
    except UnicodeError:
        text = ""
        for code in word:
            text += _WINDOWS_PUNCTUATION[code - 0x91] if 0x91 <= code <= 0x97 else chr(code)
        return text
