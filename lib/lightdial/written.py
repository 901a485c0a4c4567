"""Picks Lightdial's keys out of settings.toml, and reports those that were meant to be."""

import os

from micropython import const

from . import borrow, call, release

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Container
    from typing import Any

_LONGEST_LINE = const(400)
_LONGEST_LINE_IF_TIGHT = const(100)
_MOST_OWN = const(100)
_MOST_OWN_IF_TIGHT = const(6)


def read(keys: str, tight: bool) -> tuple[dict[str, Any], dict[str, int]]:
    """The value and the line of each of the `keys` in the file. A `tight` heap has lower limits.

    Under "own" are line and value of the other keys, if the user has faces that may want them.
    """
    values: dict[str, Any] = {"own": {}}
    lines: dict[str, int] = {}
    most = (_MOST_OWN_IF_TIGHT if tight else _MOST_OWN) if _has_faces() else 0
    toml = borrow("toml")
    try:
        for line, key, value in toml.entries(_LONGEST_LINE_IF_TIGHT if tight else _LONGEST_LINE):
            if key.startswith("{\\RTF"):
                _say("settings-is-rtf")
                break
            word = (key.replace(":", " ") + " -").split()[0]
            if " " + word + " " not in keys:
                if not key.startswith("CIRCUITPY_"):
                    # A face's own key may well resemble one of ours that is given too.
                    _check_spelling(line, key, keys, lines if most else ())
                    if len(values["own"]) < most:
                        values["own"][key] = line, value
            elif word == key:
                if key in lines:
                    _say("settings-key-twice", line, key, lines[key])
                values[key], lines[key] = value, line
            elif value is None:
                _say("settings-no-equals", line, word)
            else:
                _check_spelling(line, key, keys, ())
    except OSError:
        others = [name for name in os.listdir("/") if name.lower().startswith("settings.")]
        _say("settings-misnamed" if others else "settings-missing", *others)
    except ValueError:
        _say("settings-too-large")
    release(toml)
    return values, lines


def _has_faces() -> bool:
    try:
        return any(name.endswith("py") for name in os.listdir("/faces"))
    except (MemoryError, OSError) as error:  # too many to list, or no folder
        return isinstance(error, MemoryError)


def _check_spelling(line: int, key: str, keys: str, excused: Container[str]) -> None:
    meant = call("spelling", "meant", key, keys)
    if meant and meant not in excused:
        _say("settings-key-misspelt", line, key, meant)


def _say(name: str, *args: object) -> None:
    call("console", "say", name, *args)
