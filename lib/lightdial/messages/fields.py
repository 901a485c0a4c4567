"""What a message asks for. A field that cannot be read is named once, and costs only itself."""

from micropython import const

from ..canvas.symbols import symbol
from ..report import once
from ..settings.colors import color
from .payloads import message_fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ..canvas.icons import Icon

    Value = TypeVar("Value")

_MOST_CHARACTERS = const(120)
_USUAL_MS = const(5000)
_LONGEST_S = const(300)
# The buzzer is on for each "#", of 50 ms.
_SOUNDS = {"beep": "###", "chime": "####...##########", "alert": "#.#.#.#.#......" * 3}


class Fields:
    """It has no methods, which would keep this module in memory."""

    text: str
    icon: Icon | None
    color: int  # 1 is the display's own
    duration_ms: int
    beats: str


def read_fields(payload: bytes) -> Fields:
    """Of a payload that the inbox has taken."""
    given, fields = message_fields(payload), Fields()

    def read(key: str, convert: Callable[[str], Value], default: Value) -> Value:
        value = given.get(key)
        try:
            return default if value in (None, "") else convert(str(value))
        except (KeyError, OverflowError, ValueError):
            once(f"A message's {key} cannot be used, so it is left out. See docs/messages.md.")
            return default

    fields.text = (read("text", str, "") or read("message", str, ""))[:_MOST_CHARACTERS]
    fields.icon = read("icon", _icon, None)
    fields.color = read("color", color, 0) or read("colour", color, 0) or 1
    fields.duration_ms = read("duration", _duration_ms, _USUAL_MS)
    fields.beats = read("sound", _beats, "")
    return fields


def _icon(name: str) -> Icon:
    if icon := symbol(name):
        return icon
    raise ValueError


def _duration_ms(seconds: str) -> int:
    return int(1000 * max(1, min(float(seconds), _LONGEST_S)))


def _beats(name: str) -> str:
    name = name.lower()
    return "" if name == "false" else _SOUNDS["beep" if name == "true" else name]
