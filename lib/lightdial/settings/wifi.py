"""Reads the network's name and password exactly as they were typed, or refuses them.

`toml` forgives slips, and in these two any slip may be meant. So their lines are read again here.
No message quotes them.
"""

from micropython import const

from ..storage import lines
from .draft import rewrite
from .toml import unescape

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_PATH = const("/settings.toml")
_LONGEST_LINE = const(400)
_SSID = const("WIFI_SSID")
_PASSWORD = const("WIFI_PASSWORD")
_BLANKS = const(" \t\xa0")
_DOUBLE_QUOTES = const('"\u201c\u201d\u201e')
_SINGLE_QUOTES = const("'\u2018\u2019\u201a")
_BACKSLASH = const(
    "has a backslash, which starts a code inside double quotes. Put it in single quotes."
)
_QUOTES = const(
    "is missing or cut short, or has a quote inside it. "
    "Put it between two straight quotes, of a kind that is not in it."
)


def read_wifi(draft: Draft) -> None:
    """If either is refused, the clock joins no network."""
    _advise_on_missing_keys(draft)
    if not read_exactly(draft, (_SSID, _PASSWORD)):
        draft.forget(_SSID, True)
        draft.forget(_PASSWORD, True)


def read_exactly(draft: Draft, keys: tuple[str, str]) -> bool:
    """Read a name and its password again. False if either is refused."""
    is_sound = True
    for key, text in _typed(draft, keys):
        try:
            read = _quoted if text and text[0] in _DOUBLE_QUOTES + _SINGLE_QUOTES else _bare
            rewrite(draft, key, read(draft, key, text))
        except ValueError as error:
            draft.complain(key, f"{key} {error}")
            is_sound = False
    return is_sound


def _advise_on_missing_keys(draft: Draft) -> None:
    has_name, password_line = draft.entry(_SSID)[0], draft.entry(_PASSWORD)[0]
    if has_name:
        line = _line_of_stray(draft, "CIRCUITPY_" + _PASSWORD)
        if line and not password_line:
            draft.say(line, f"{_SSID} does not use this password. Set {_PASSWORD}.", True)
    elif not draft.entry("NTP_SERVER")[0]:
        line = _line_of_stray(draft, "CIRCUITPY_" + _SSID)
        if line:
            advice = f"the clock takes no time from this network. Set {_SSID} and {_PASSWORD}."
            draft.say(line, advice, True)
        elif password_line and "WIFI" not in draft.strays and "SSID" not in draft.strays:
            draft.complain(_PASSWORD, f"{_PASSWORD} does nothing alone. Set {_SSID}.", True)


def _line_of_stray(draft: Draft, key: str) -> int:
    for stray in draft.strays.split("\n"):
        if stray.endswith(" " + key):
            return int(stray.split()[0])
    return 0


def _typed(draft: Draft, names: tuple[str, str]) -> list[tuple[str, str]]:
    """Each of the two keys that was written with an "=", and all that follows that."""
    keys = {draft.entry(key)[0]: key for key in names}
    found = []
    source = enumerate(lines.read(_PATH, _LONGEST_LINE), 1)
    for number, line in source:
        if number in keys and "=" in line:
            text = line.split("=", 1)[1].strip(_BLANKS)
            if text in ('"""', "'''"):  # the string starts on the next line
                for _, following in source:
                    text += following
                    break
            found.append((keys[number], text))
    return found


def _bare(draft: Draft, key: str, text: str) -> str:
    """With no quotes, it ends at a "#" that follows a space."""
    value = (" " + text).replace("\t#", " #").split(" #")[0].strip(_BLANKS)
    if not value or "=" in value or value[0] == "[" or value[-1] in _DOUBLE_QUOTES:
        raise ValueError(_QUOTES)
    _check_decoding(draft, key, value)
    comment = text[len(value) :].strip(_BLANKS)
    if "#" in value or comment[1:2].strip():
        taken = "part of it" if "#" in value else "the start of a comment"
        advice = f'{key} has no quotes, and its "#" is taken as {taken}. Put it in quotes.'
        draft.complain(key, advice, True)
    return value


def _quoted(draft: Draft, key: str, text: str) -> str:
    quotes = _DOUBLE_QUOTES if text[0] in _DOUBLE_QUOTES else _SINGLE_QUOTES
    width = 3 if text.startswith(quotes[0] * 3) else 1
    is_straight = text[0] == quotes[0] and text[0] in text[1:]  # or an editor has curled one
    endings = [text[:width]] if is_straight else list(quotes)
    value, rest = "", text[width:]
    # Triple quotes may follow a quote that is part of the string.
    while rest[:width] not in endings or (width == 3 and rest[3:4] == quotes[0]):
        if not rest:
            raise ValueError(_BACKSLASH if '\\"' in text else _QUOTES)
        char, rest = rest[0], rest[1:]
        if char == "\\" and quotes == _DOUBLE_QUOTES:
            char, rest = _escaped(rest)
        value += char
    _check_decoding(draft, key, text[width : len(text) - len(rest)])
    after = rest[width:].lstrip(_BLANKS + ",")
    # In "abc"#def", what looks like a comment ends with the true closing quote.
    is_comment = after[:1] == "#" and not (after[-1] in endings and after.count(after[-1]) % 2)
    if after and not is_comment:
        raise ValueError(_QUOTES)
    return value


def _escaped(text: str) -> tuple[str, str]:
    """No name or password has a tab or a line end, so their codes were not meant as codes."""
    try:
        char, rest = unescape(text)
    except (IndexError, OverflowError, ValueError):
        char = ""
    if char < " " or "\ud7ff" < char < "\ue000":
        raise ValueError(_BACKSLASH)
    return char, rest


def _check_decoding(draft: Draft, key: str, text: str) -> None:
    """`lines` gives a stand-in for a character that it cannot decode. That is not in the file."""
    with open(_PATH, "rb") as file:
        content = file.read()
    if bytes(text, "utf-8") in content:
        return
    is_decodable = all(ord(char) < 0x80 or 0xA0 <= ord(char) <= 0xFFFF for char in text)
    if not (is_decodable and _has_units(content, text)):
        raise ValueError("has a character that is lost in this encoding. Save the file as UTF-8.")
    if b"\0" not in content:  # it is no UTF-16, and nothing says which code page it is
        draft.complain(key, f"{key} is read as Windows-1252. Save the file as UTF-8.", True)


def _has_units(content: bytes, text: str) -> bool:
    """Whether the text is there in UTF-16, or in Latin-1, which is that without its zeros."""
    little = b"".join([ord(char).to_bytes(2, "little") for char in text])
    big = b"".join([ord(char).to_bytes(2, "big") for char in text])
    content = content.replace(b"\0", b"")
    return little.replace(b"\0", b"") in content or big.replace(b"\0", b"") in content
