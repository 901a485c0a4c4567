"""Gives each key in keys.txt its value: the one written if that is good, or else the default."""

import gc

from micropython import const

from . import borrow, call, release

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from .toml import Value
    from .written import Entry

_DISPLAYS = const("DOTSTAR MATRIX SEGMENTS RING60 HDSP")


def read(
    entries: list[Entry | None], table: Iterable[list[str]], faces: str, tight: bool
) -> tuple[dict[str, Any], dict[str, int]]:
    """The values, and the line of each that was written. Empties `entries`, one for each row.

    Pins and zones are left as text, for stages of their own. `faces` are joined by "/".
    """
    kinds = borrow("kinds")
    values: dict[str, Any] = {"faces": {}}
    lines: dict[str, int] = {}
    for row in table:
        if tight:
            gc.collect()  # or the values would lie scattered, and leave no large free block
        key, default, entry = row[0], row[2], entries.pop(0) if entries else None
        owner = key.split("_")[0]
        if owner in _DISPLAYS.split() and owner.lower() not in values["DISPLAY"]:
            continue
        if entry and default != "face":
            lines[key] = entry[0]
        if owner == "BATTERY" and "BATTERY_PIN" not in lines:
            continue
        value = None
        if key == "FACE":
            row += faces.split("/")
        if entry:
            value = _convert(kinds, row, entry[1], entry[0])
            if default == "face":
                values["faces"][key] = value
        if value is None and default not in ("-", "face"):
            value = _convert(kinds, row, default, 0)
        if value is not None and default != "face":
            values[key] = value
    release(kinds.scalars)
    release(kinds)
    return values, lines


def _convert(kinds: Any, row: list[str], value: Value, line: int) -> Any:
    """The value, or None. A bad item is left out of a list of names; it spoils any other list."""
    key, kind, limits = row[0], row[1], row[3:]
    if value is None:
        call("console", "say", "settings-value-broken", line, key)
        return None
    value = (value if isinstance(value, str) else ",".join(value)).replace("\xa0", " ")
    is_list = kind in ("choices", "faces", "zones", "ints", "pins")
    if is_list:
        kind = kind[:-1]
        texts = kinds.split(kind, value)
    else:
        texts = [value.strip()]
    items = []
    for text in texts:
        try:
            items.append(kinds.convert(kind, text, limits))
        except ValueError as error:
            call("console", "say", "settings-value-bad", line, key, text, error)
            if kind not in ("choice", "face"):
                return None
    if not items and kind != "pin":
        return None
    return items if is_list else items[0]
