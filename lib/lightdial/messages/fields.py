"""What a message asks for. A field that cannot be read is named once, and costs only itself."""

import os

from micropython import const

from ..canvas import icons
from ..canvas.symbols import symbol
from ..report import once
from ..settings.colors import color
from .payloads import message_fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    Value = TypeVar("Value")

_MOST_CHARACTERS = const(120)
_USUAL_MS = const(5000)
_LONGEST_S = const(300)
# The buzzer is on for each "#", of 50 ms.
_SOUNDS = {"beep": "###", "chime": "####...##########", "alert": "#.#.#.#.#......" * 3}


class Fields:
    """A `color` of 1 is the display's own."""

    def __init__(self, payload: bytes) -> None:
        self._given = message_fields(payload)
        self.text = self._read("text", str, "")[:_MOST_CHARACTERS]
        self.icon = self._read("icon", _icon, None)
        self.color = self._read("color", color, 0) or self._read("colour", color, 0) or 1
        self.duration_ms = self._read("duration", _duration_ms, _USUAL_MS)
        self.beats = self._read("sound", _beats, "")

    def _read(self, key: str, read: Callable[[str], Value], default: Value) -> Value:
        value = self._given.get(key)
        try:
            return default if value in (None, "") else read(str(value))
        except (KeyError, OverflowError, ValueError):
            once(f"A message's {key} cannot be used, so it is left out. See docs/messages.md.")
            return default


def _icon(name: str) -> icons.Icon:
    """The name only picks from what is there. It is never made into a path."""
    try:
        files = os.listdir("/faces")
    except OSError:
        files = []
    for file in files:
        if file.endswith(".icon") and name in (file[:-5], file[:-9]):  # "cat.gif" or "cat"
            return icons.load(file[:-5])
    if icon := symbol(name):
        return icon
    raise ValueError


def _duration_ms(seconds: str) -> int:
    return int(1000 * max(1, min(float(seconds), _LONGEST_S)))


def _beats(name: str) -> str:
    name = name.lower()
    return "" if name == "false" else _SOUNDS["beep" if name == "true" else name]
