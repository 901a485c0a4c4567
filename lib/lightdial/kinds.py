"""Turns the text of a setting into its value, for each kind in keys.txt."""

from micropython import const

from . import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

scalars = borrow("scalars")


def convert(kind: str, text: str, limits: list[str]) -> Any:
    """One item's value. Raises ValueError, with what to write instead, for text that has none."""
    if kind == "choice":
        name = scalars.choice(text, limits)
        return int(name) if name.isdigit() else name
    if kind == "face":
        return scalars.choice(text[:-3] if text.lower().endswith(".py") else text, limits)
    if kind == "bool":
        return scalars.boolean(text)
    if kind == "color":
        return scalars.color(text)
    if kind == "hours":
        return _hours(text)
    if kind in ("pin", "zone"):
        return text
    try:
        value = (
            float(text)
            if kind == "float" and text.strip("+-._")
            else scalars.integer(text.rstrip("% "))
        )
        if int(limits[0], 0) <= value <= int(limits[1], 0):
            return value
    except (OverflowError, ValueError):
        pass
    raise ValueError(f"a number from {limits[0]} to {limits[1]}")


def split(kind: str, value: str) -> list[str]:
    """The items of a list. The commas inside a POSIX rule do not count."""
    items: list[str] = []
    for item in (value if kind in ("zone", "face") else value.replace(" ", ",")).split(","):
        item = item.strip()
        if kind == "zone" and items and item.upper().lstrip("MJ")[:1].isdigit():
            items[-1] += "," + item
        elif item:
            items.append(item)
    return items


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
