"""Splits settings.toml into keys and values. It takes flat TOML, and the usual slips besides.

SAMD21 has no `os.getenv`, and the firmware's own reader gives no line numbers.
"""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    Lines = Iterator[tuple[int, str]]
    Value = str | list[str] | None

_LONGEST_STRING = const(256)
_MOST_ITEMS = const(32)
_CURLY = const("\u201c\u201d\u201e\u2018\u2019\u201a")  # three double quotes, then three single


def entries(lines: Lines) -> Iterator[tuple[int, str, Value, str]]:
    """Number, upper-case key, value and text of each line that is not a comment or a [table].

    A value is text with its quotes taken off, a list of those for an array, or None if it is
    broken. A line with no "=" is all key.
    """
    for number, line in lines:
        parts = line.split("=", 1)
        key = parts[0].replace("\xa0", " ").strip()
        if key and key[:1] not in "#[":
            try:
                value = _value(parts[1].lstrip(), lines) if parts[1:] else None
            except (IndexError, OverflowError, StopIteration, ValueError):
                value = None
            yield number, key.strip("\"'").upper(), value, line


def _value(text: str, lines: Lines) -> Value:
    if text[:1] == "#":  # a colour with no quotes, or else a comment
        word = text.split()[0]
        return (
            word if len(word) in (4, 7) and word.lower().strip("0123456789abcdef") == "#" else None
        )
    items: list[str] = []
    depth = 0
    is_array = False
    while depth or (text and text[:1] != "#"):
        if not text or text[:1] == "#":
            text = next(lines)[1]
        elif text[:1] in " \t\xa0,[]":
            is_array |= text[:1] == "["
            depth = max(depth + (text[:1] == "[") - (text[:1] == "]"), 0)
            text = text[1:]
        else:
            is_quoted = text[:1] in "\"'" + _CURLY
            item, text = _string(text, lines) if is_quoted else _bare(text, depth)
            if len(items) <= _MOST_ITEMS:
                items.append(item)
    if len(items) > _MOST_ITEMS or any(len(item) > _LONGEST_STRING for item in items):
        return None
    return items if is_array else ",".join(items) if items else None


def _bare(text: str, depth: int) -> tuple[str, str]:
    item = text.split("#")[0]
    if depth or '"' in item:
        item = item.split(",")[0].split("]")[0]
    if "=" in item:  # it has run into the next setting
        raise ValueError
    return item.strip(), text[len(item) :]


def _string(text: str, lines: Lines) -> tuple[str, str]:
    """The quoted string that `text` starts with, and what follows it."""
    if text[:1] in _CURLY or text[:1] not in text[1:]:  # an editor has curled one quote or both
        for index, curly in enumerate(_CURLY):
            text = text.replace(curly, "\"'"[index // 3])
    quote = text[:3] if text[:3] == text[:1] * 3 else text[:1]
    text = text[len(quote) :]
    value = text.split(quote)[0]
    if len(quote) == 1 and value != text and "\\" not in value:  # as most strings are
        return value, text[len(value) + 1 :]
    value = ""
    if not text and len(quote) == 3:
        text = next(lines)[1]
    # A multi-line string may end in quotes of its own.
    while not text.startswith(quote) or (len(quote) == 3 and text[3:4] == quote[:1]):
        if text:
            char, text = text[:1], text[1:]
        elif len(quote) == 3:
            char, text = "\n", next(lines)[1]
        else:
            raise ValueError
        if char == "\\" and quote == '"""' and not text.strip():  # which joins it to the next word
            while not text.strip():
                text = next(lines)[1]
            char, text = "", text.lstrip(" \t")
        elif char == "\\" and quote[:1] == '"':
            char, text = unescape(text)
        value = value[:_LONGEST_STRING] + char
    return value, text[len(quote) :]


def unescape(text: str) -> tuple[str, str]:
    """The character that a backslash before `text` makes, and what follows it."""
    if text[:1] in "uU":
        end = 5 if text[:1] == "u" else 9
        return chr(int(text[1:end], 16)), text[end:]
    return '\b\t\n\f\r"\\'['btnfr"\\'.index(text[:1])], text[1:]
