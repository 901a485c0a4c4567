"""Picks Lightdial's keys out of settings.toml.

A SAMD21's heap is at its fullest here. So each key is held by its place and not its name, and
slips are only noted, for `slips` to report once the file's reader has been freed.
"""

import os

from micropython import const

from . import borrow, release

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .toml import Value

    Entry = tuple[int, Value]  # with its line
    Slip = tuple[Any, ...]  # a message's name and what goes in it; or None, a line and its key

_LONGEST_LINE = const(400)
_LONGEST_LINE_IF_TIGHT = const(100)
_LONGEST_KEY = const(30)  # of those noted as slips
_MOST = const(100)  # slips, and other keys
_MOST_IF_TIGHT = const(6)


def read(keys: str, tight: bool) -> tuple[list[Entry | None], dict[str, Entry] | None, list[Slip]]:
    """An entry for each of the `keys`, the other keys if the user has faces, and the slips."""
    entries: list[Entry | None] = [None] * (keys.count(" ") - 1)
    own: dict[str, Entry] | None = {} if _has_faces() else None
    slips: list[Slip] = []
    most = _MOST_IF_TIGHT if tight else _MOST
    toml = borrow("toml")
    try:
        for line, key, value in toml.entries(_LONGEST_LINE_IF_TIGHT if tight else _LONGEST_LINE):
            if key.startswith("{\\RTF"):
                slips.append(("settings-is-rtf",))
                break
            if " " not in key and " " + key + " " in keys:
                place = keys.count(" ", 0, keys.index(" " + key + " "))
                earlier, entries[place] = entries[place], (line, value)
                if earlier and len(slips) < most:
                    slips.append(("settings-key-twice", line, key, earlier[0]))
            elif not key.startswith("CIRCUITPY_"):
                if len(slips) < most:
                    slips.append((None, line, key[:_LONGEST_KEY], value is None))
                if own is not None and len(own) < most:
                    own[key] = line, value
    except OSError:
        slips.append(("settings-missing",))
    except ValueError:
        slips.append(("settings-too-large",))
    release(toml)
    return entries, own, slips


def _has_faces() -> bool:
    try:
        return any(name.endswith("py") for name in os.listdir("/faces"))
    except (MemoryError, OSError) as error:  # too many to list, or no folder
        return isinstance(error, MemoryError)
