"""Reads what has been sent. Each function raises ValueError for what it cannot read."""

import json

from micropython import const

_MOST_BYTES = const(512)
_MOST_BRACKETS = const(8)  # which limits the nesting, and the memory that the result can take


def message_fields(payload: bytes) -> dict[str, object]:
    """From a JSON object, or from plain text."""
    text = _text(payload)
    return _from_json(text) if text.startswith("{") else {"text": text}  # type: ignore[return-value]


def data_value(payload: bytes) -> object:
    """A number, JSON or text. None if it says that there is no value, as Home Assistant does."""
    text = _text(payload)
    if text in ("", "unavailable", "unknown"):
        return None
    if text[:1] in '{["':
        return _from_json(text)
    if text[-1:].isdigit():  # or a board would take "-" for 0, and "nan" for a number
        for number in int, float:
            try:
                return number(text)
            except ValueError:
                pass
    return text


def _text(payload: bytes) -> str:
    if len(payload) > _MOST_BYTES:
        raise ValueError
    return str(payload, "utf-8").strip()


def _from_json(text: str) -> object:
    if text.count("{") + text.count("[") > _MOST_BRACKETS:
        raise ValueError
    return json.loads(text)
