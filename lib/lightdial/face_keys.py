"""Reads the keys that a user's face makes up for itself.

They are not kept from start-up, because nothing tells them from other programs' passwords.
"""

from micropython import const

from . import borrow
from .console import say_once

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def read(values: dict[str, Any], settings: dict[str, Any]) -> None:
    """Replace each default in `values` by the file's value, read as the default's type."""
    keys = {key.upper(): key for key in values if key not in settings}
    try:
        found = [entry for entry in borrow("toml").entries() if entry[1] in keys]
    except (OSError, ValueError):
        return  # start-up has reported it
    for line, key, value in found:
        try:
            values[keys[key]] = _convert(key, value, values[keys[key]])
        except (OverflowError, ValueError):
            say_once("face-key-is-bad", key, line, values[keys[key]])


def _convert(key: str, value: str | list[str] | None, default: object) -> object:
    if value is None:
        raise ValueError
    if isinstance(default, (list, tuple)):
        items = value if isinstance(value, list) else [item.strip() for item in value.split(",")]
        return [_convert(key, item, default[0] if default else "") for item in items]
    if isinstance(value, list):
        raise ValueError
    kinds = borrow("kinds")
    if isinstance(default, bool):
        return kinds.boolean(value)
    if isinstance(default, int):
        return kinds.color(value) if "COLO" in key else kinds.integer(value)
    return float(value) if isinstance(default, float) else value
