"""Reads JSON a piece at a time, in any encoding.

The firmware's `json` takes only UTF-8, cannot say where a fault is, and keeps nothing after one.
"""

from micropython import const

from ...storage.lines import blocks

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

_BLOCK_BYTES = const(256)
_LONGEST_TOKEN = const(24)
_LINE_FEED = const(10)
_RETURN = const(13)
_SPACE = const(32)
_QUOTE = const(34)
_UNKNOWN = const(63)  # "?", for all that is not ASCII
_BACKSLASH = const(92)
_MARKS = set(b'{}[],:"')
_BLANKS = set(b"\xef\xbb\xbf\xc2\xa0") | {0xFEFF}  # of a byte-order mark, or a no-break space


def tokens(path: str) -> Iterator[tuple[int, str]]:
    """Each mark, word and number, with its line. A string keeps its quotes."""
    line, last, word = 1, 0, ""
    codes = _codes(path)
    for code in codes:
        if code > _SPACE and code not in _MARKS and code not in _BLANKS:
            word = _longer(word, code)
        elif word:
            yield line, word
            word = ""
        if code in _MARKS:
            yield line, _string(codes) if code == _QUOTE else chr(code)
        line += code == _RETURN or (code == _LINE_FEED and last != _RETURN)
        last = code
    if word:
        yield line, word


class Grammar:
    """Follows the tokens of one object. `open` has the brackets that have yet to be closed."""

    def __init__(self) -> None:
        self.open = ""
        self._expected = "{"  # marks, and "k" for a key or "v" for a value

    def allows(self, token: str) -> bool:
        """Take the next token, and say whether it may come here."""
        expected = self._expected
        if token in ("{", "["):
            self.open = self.open[:_LONGEST_TOKEN] + token
            self._expected = "k}" if token == "{" else "v]"
            return token in expected or "v" in expected
        if token in (",", ":"):
            self._expected = "k" if token == "," and self.open.endswith("{") else "v"
            return token in expected
        if token[0] == '"' and "k" in expected:
            self._expected = ":"
            return True
        is_end = token in ("}", "]")
        if is_end:
            self.open = self.open[:-1]
        self._expected = "" if not self.open else ",}" if self.open.endswith("{") else ",]"
        is_value = token[0] in '"-0123456789' or token in ("true", "false", "null")
        return token in expected if is_end else is_value and "v" in expected


def _string(codes: Iterator[int]) -> str:
    text, is_escaped = '"', False
    for code in codes:
        if code == _QUOTE and not is_escaped:
            break
        is_escaped = code == _BACKSLASH and not is_escaped
        text = _longer(text, code)
    return text + '"'


def _longer(text: str, code: int) -> str:
    if len(text) >= _LONGEST_TOKEN:
        return text
    return text + chr(code if _SPACE <= code < 127 else _UNKNOWN)


def _codes(path: str) -> Iterator[int]:
    """Each byte, or each pair of them in UTF-16. JSON's own marks are ASCII in every encoding."""
    start = b""
    for block in blocks(path, _BLOCK_BYTES):
        start = start or block[:2]
        is_big = start == b"\xfe\xff" or start[:1] == b"\0"
        if is_big or start == b"\xff\xfe" or start[1:] == b"\0":
            for at in range(0, len(block) - 1, 2):
                yield block[at + is_big] | block[at + 1 - is_big] << 8
        else:
            yield from block
