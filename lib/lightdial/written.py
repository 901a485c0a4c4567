"""Picks Lightdial's keys out of settings.toml, and reports those that were meant to be."""

import os

from micropython import const

from . import borrow, call, release

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .toml import Value


def read(keys: str) -> tuple[dict[str, Value], dict[str, int]]:
    """The value and the line of each of the `keys` in the file. Others are not even kept."""
    values: dict[str, Value] = {}
    lines: dict[str, int] = {}
    toml = borrow("toml")
    try:
        for line, key, value in toml.entries():
            if key.startswith("{\\RTF"):
                _say("settings-is-rtf")
                break
            word = (key.replace(":", " ") + " -").split()[0]
            if " " + word + " " not in keys:
                if not key.startswith("CIRCUITPY_"):
                    _check_spelling(line, key, keys)
            elif word == key:
                if key in lines:
                    _say("settings-key-twice", line, key, lines[key])
                values[key], lines[key] = value, line
            elif value is None:
                _say("settings-no-equals", line, word)
            else:
                _check_spelling(line, key, keys)
    except OSError:
        others = [name for name in os.listdir("/") if name.lower().startswith("settings.")]
        _say("settings-misnamed" if others else "settings-missing", *others)
    except ValueError:
        _say("settings-too-large")
    release(toml)
    return values, lines


def _check_spelling(line: int, key: str, keys: str) -> None:
    meant = call("spelling", "meant", key, keys)
    if meant:
        _say("settings-key-misspelt", line, key, meant)


def _say(name: str, *args: object) -> None:
    call("console", "say", name, *args)
