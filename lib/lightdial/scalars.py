"""Names, truth values, whole numbers and colours, from text. Faces' own keys use them too.

Each raises ValueError, where it can with what to write instead.
"""

from micropython import const

from . import call

_COLORS = const("black red green yellow blue magenta cyan white")  # bits 0 to 2 are R, G and B
_NO = const("false no off 0")
_YES = const("true yes on 1")


def choice(text: str, names: list[str]) -> str:
    """The name that `text` is, in any letter case."""
    for name in names:
        if name.lower() == text.lower():
            return name
    raise ValueError('"' + call("spelling", "nearest", text, names) + '"')


def boolean(text: str) -> bool:
    """True or false, in any of the usual words."""
    return choice(text, _YES.split() + _NO.split()) in _YES.split()


def integer(text: str) -> int:
    """A whole number. A leading zero does not make it octal."""
    if not text.strip("+-_ "):  # which a board would take for 0
        raise ValueError
    return int(text, 0 if text[1:2].lower() in "xob" else 10)


def color(text: str) -> int:
    """0xRRGGBB, from that, from "#RRGGBB", "RRGGBB" or from a name."""
    if len(text) == 6 and not text.lower().strip("0123456789abcdef"):
        text = "#" + text
    if text.isalpha():
        bits = _COLORS.split().index(choice(text, _COLORS.split()))
        return (bits & 1) * 0xFF0000 | (bits >> 1 & 1) * 0xFF00 | (bits >> 2) * 0xFF
    try:
        value = int(text[1:], 16) if text[:1] == "#" and len(text) == 7 else integer(text)
        if 0 <= value <= 0xFFFFFF:
            return value
    except (OverflowError, ValueError):
        pass
    raise ValueError('a colour such as "#FF8000"')
