"""Turns the text of a setting into its value, for each kind in keys.txt."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_COLORS = const("black red green yellow blue magenta cyan white")  # bits 0 to 2 are R, G and B
_NO = const("false no off 0")
_YES = const("true yes on 1")


def convert(kind: str, text: str, limits: list[str]) -> Any:
    """One item's value. Raises ValueError, with what to write instead, for text that has none."""
    if kind == "choice":
        name = choice(text, limits)
        return int(name) if name.isdigit() else name
    if kind == "face":
        return choice(text[:-3] if text.lower().endswith(".py") else text, limits)
    if kind == "bool":
        return boolean(text)
    if kind == "color":
        return color(text)
    if kind == "hours":
        return _hours(text)
    if kind in ("pin", "zone"):
        return text
    try:
        value = (
            float(text) if kind == "float" and text.strip("+-._") else integer(text.rstrip("% "))
        )
        if integer(limits[0]) <= value <= integer(limits[1]):
            return value
    except (OverflowError, ValueError):
        pass
    raise ValueError(f"a number from {limits[0]} to {limits[1]}")


def split(kind: str, value: str | list[str]) -> list[str]:
    """The items of a list. The commas inside a POSIX rule do not count."""
    if isinstance(value, list):
        value = ",".join(value)
    items: list[str] = []
    for item in (value if kind in ("zone", "face") else value.replace(" ", ",")).split(","):
        item = item.strip()
        if kind == "zone" and items and item.upper().lstrip("MJ")[:1].isdigit():
            items[-1] += "," + item
        elif item:
            items.append(item)
    return items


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
    """0xRRGGBB, from that, from "#RRGGBB" or from a name."""
    if text.isalpha() and text.lower().strip("abcdef"):
        bits = _COLORS.split().index(choice(text, _COLORS.split()))
        return (bits & 1) * 0xFF0000 | (bits >> 1 & 1) * 0xFF00 | (bits >> 2) * 0xFF
    try:
        value = int(text[1:], 16) if text[:1] == "#" and len(text) == 7 else integer(text)
        if 0 <= value <= 0xFFFFFF:
            return value
    except (OverflowError, ValueError):
        pass
    raise ValueError('a colour such as "#FF8000"')


def _hours(text: str) -> tuple[int, int]:
    """Read "22:30-07:00" as two minutes of the day."""
    try:
        minutes = []
        for part in text.replace("\u2013", "-").split("-"):
            hour, minute = [int(number) for number in (part + ":0").split(":")[:2]]
            if hour * 60 + minute > 1440 or minute > 59:
                raise ValueError
            minutes.append((hour * 60 + minute) % 1440)
        start, end = minutes
    except (OverflowError, ValueError):
        raise ValueError('two times such as "22:00-07:00"')
    return start, end
