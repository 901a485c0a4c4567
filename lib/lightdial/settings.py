"""Reads settings.toml against keys.txt. Whatever is wrong is reported, and gets its default."""

import os

from micropython import const

from .console import say
from .modules import borrow, data_file

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .toml import Value

_DISPLAYS = const(("DOTSTAR", "MATRIX", "SEGMENTS", "RING60", "HDSP"))


def read() -> dict[str, Any]:
    """Every setting that has a value. Those that faces read are in a dictionary under "faces"."""
    written = _written()
    kinds = borrow("lightdial.kinds")
    values: dict[str, Any] = {"faces": {}}
    for row in _table():
        key, kind, default = row[:3]
        owner = key.split("_")[0]
        if owner in _DISPLAYS and owner.lower() not in values["DISPLAY"]:
            continue
        value = None
        if key in written:
            value = _convert(kinds, row, written[key][1], written[key][0])
            if default == "face":
                values["faces"][key] = value
        if value is None and default not in ("-", "face"):
            value = _convert(kinds, row, default, 0)
        if value is not None and default != "face":
            values[key] = value
    del kinds
    places = {key: f"settings.toml line {written[key][0]}" for key in written}
    del written
    borrow("lightdial.rules").apply(values, places)
    borrow("lightdial.pins").look_up(values, places, _table())
    return values


def _table() -> Iterator[list[str]]:
    with data_file("keys.txt") as file:
        for line in file:
            if line[0].isalpha():
                yield line.split()


def _written() -> dict[str, tuple[int, Value]]:
    """Line and value of each key of ours in the file. Other programs' are not even kept."""
    keys = " ".join([row[0] for row in _table()])
    written: dict[str, tuple[int, Value]] = {}
    garbled = False
    try:
        for line, key, value in borrow("lightdial.toml").entries():
            if key.startswith("{\\RTF"):
                say("settings-is-rtf")
                break
            if " " not in key and f" {key} " in f" {keys} ":
                if key in written:
                    say("settings-key-twice", line, key, written[key][0])
                written[key] = line, value
            elif not key.startswith("CIRCUITPY_") and not _misspelt(line, key, keys):
                word = key.replace(":", " ").split()[:1]
                if value is None and word and word[0] in keys.split() and not garbled:
                    garbled = True
                    say("settings-no-equals", line, word[0])
    except OSError:
        others = [name for name in os.listdir("/") if name.lower().startswith("settings.")]
        say("settings-misnamed" if others else "settings-missing", *others)
    except ValueError:
        say("settings-too-large")
    return written


def _misspelt(line: int, key: str, keys: str) -> bool:
    spelling = borrow("lightdial.spelling")
    meant = spelling.nearest(key, keys.split())
    if spelling.is_slip(key, meant):
        say("settings-key-misspelt", line, key, meant)
        return True
    return False


def _convert(kinds: Any, row: list[str], value: Value, line: int) -> Any:
    """The value, or None. A bad item is left out of a list of names; it spoils any other list."""
    key, kind, limits = row[0], row[1], row[3:]
    if value is None:
        say("settings-value-broken", line, key)
        return None
    is_list = kind in ("choices", "faces", "zones", "ints", "pins")
    if is_list:
        kind = kind[:-1]
        texts = kinds.split(kind, value)
    else:
        texts = [(value if isinstance(value, str) else ",".join(value)).strip()]
    if kind == "face":
        limits = borrow("lightdial.folders").names()
    items = []
    for text in texts:
        try:
            items.append(kinds.convert(kind, text, limits))
        except ValueError as error:
            say("settings-value-bad", line, key, text, error)
            if kind == "zone":
                items.append(0)  # keeps the other displays' zones in their places
            elif kind not in ("choice", "face"):
                return None
    if not items and kind != "pin":
        return None
    return items if is_list else items[0]
