"""Reads TIMEZONE: an IANA name, a POSIX rule or an offset."""

import gc

from micropython import const

from . import borrow, call
from .clock import day_number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .dst import Change
    from .now import Zone

_DIGITS = const("0123456789")


def apply(values: dict[str, Any], lines: dict[str, int]) -> None:
    """Replace each name by its zone. A bad one is UTC, so that the others keep their places."""
    zones = values["TIMEZONE"]
    for index, text in enumerate(zones):
        try:
            zones[index] = parse(text)
        except ValueError:
            zones[index] = 0
            if text.upper().lstrip("UTCGM ")[:1] in "+-" + _DIGITS or "," in text:
                cure = '"+05:30", say, or "CET-1CEST,M3.5.0,M10.5.0/3"'
            else:
                names = (name for _, name in _table(""))
                cure = '"' + call("spelling", "nearest", text.replace(" ", "_"), names) + '"'
            call("console", "say", "settings-value-bad", lines["TIMEZONE"], "TIMEZONE", text, cure)


def parse(text: str) -> Zone:
    """The zone that `text` gives. Raises ValueError if it gives none."""
    text = text.upper().replace(" ", "_")
    # People mean east by "UTC+2", though POSIX would read it as west.
    offset = text[3:] if text[:3] in ("UTC", "GMT") else text
    offset = offset.replace("_", "").replace("\u2212", "-")  # a minus sign, pasted from the web
    if not offset and text.strip("_"):
        return 0
    if offset[:1] in ("+", "-") and not offset[1:].strip(_DIGITS + ":"):
        if len(offset) == 5 and ":" not in offset:
            offset = offset[:3] + ":" + offset[3:]
        return _minutes(offset, 24)
    for rule, name in _table(text):
        if name.upper() == text:
            text = rule.upper()
    return _posix(text)


def _table(text: str) -> Iterator[tuple[str, str]]:
    """Rule and name of each zone in zones.txt, skipping lines that cannot hold `text`."""
    city = text.split("/")[-1]
    with open("/lib/lightdial/zones.txt") as file:
        for line in file:
            if not line.startswith("#") and city in line.upper():
                words = line.split()
                for name in words[2:]:
                    yield words[0], words[1][1:] + name


def _posix(text: str) -> Zone:
    parts = text.split(",")
    offset, rest = _name_and_offset(parts[0])
    standard = -_minutes(offset, 24)
    if not rest and len(parts) == 1:
        return standard
    offset, rest = _name_and_offset(rest)
    if rest or len(parts) != 3:
        raise ValueError
    summer = -_minutes(offset, 24) if offset else standard + 60
    gc.collect()  # these two stay, and would otherwise lie wherever the table's garbage ended
    start, end = _change(parts[1], standard, summer), _change(parts[2], summer, standard)
    return borrow("dst").zone(start, end)  # type: ignore[no-any-return]


def _name_and_offset(text: str) -> tuple[str, str]:
    """Skip "CET" or "<+03>", and return the offset after it and what follows that."""
    if text[:1] == "<":
        rest = text[text.index(">") + 1 :]
    else:
        rest = text.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    if len(text) - len(rest) < 3:
        raise ValueError
    after = rest.lstrip(_DIGITS + "+-:")
    return rest[: len(rest) - len(after)], after


def _change(text: str, start: int, end: int) -> Change:
    """Read "M3.5.0/2", "J60" or "59": the moment that the offset goes from `start` to `end`."""
    parts = text.split("/", 1)
    minute = (_minutes(parts[1], 167) if len(parts) > 1 else 120) - start
    text = parts[0]
    if text[:1] == "M":
        month, week, weekday = text[1:].split(".")
        if _number(week, 1, 5) == 5:  # the last, which is in the week before the next month
            return _number(month, 1, 12) + 1, -6, _number(weekday, 0, 6), minute, end
        return _number(month, 1, 12), int(week) * 7 - 6, _number(weekday, 0, 6), minute, end
    if text[:1] != "J":
        return 1, _number(text, 0, 365) + 1, -1, minute, end
    day = _number(text[1:], 1, 365)  # J never counts 29 February, and nor does 1970
    from_march = day - day_number(1970, 3, 1)
    return (3, from_march, -1, minute, end) if from_march > 0 else (1, day, -1, minute, end)


def _minutes(text: str, limit: int) -> int:
    """Read "[+-]h[:mm[:ss]]" of at most `limit` hours. No zone in use has seconds."""
    sign = -1 if text[:1] == "-" else 1
    parts = (text[1:] if text[:1] in "+-" else text).split(":", 2) + ["0", "0"]
    _number(parts[2], 0, 0)
    return sign * (_number(parts[0], 0, limit) * 60 + _number(parts[1], 0, 59))


def _number(text: str, start: int, end: int) -> int:
    if len(text) > 3 or text.strip(_DIGITS) or not start <= int(text) <= end:
        raise ValueError
    return int(text)
