"""Gives a user's face the keys that it makes up for itself."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .toml import Value


def read(values: dict[str, Any], written: dict[str, tuple[int, Value]]) -> None:
    """Replace each default in `values` by what was written, read as the default's type."""
    for key in values:
        if key.upper() in written:
            line, value = written[key.upper()]
            try:
                values[key] = _convert(key.upper(), value, values[key])
            except (OverflowError, ValueError):
                call("console", "say_once", "face-key-is-bad", key, line, values[key])


def _convert(key: str, value: Value, default: object) -> object:
    if value is not None and isinstance(default, (list, tuple)):
        items = value if isinstance(value, list) else [item.strip() for item in value.split(",")]
        return [_convert(key, item, default[0] if default else "") for item in items]
    if not isinstance(value, str):
        raise ValueError
    if isinstance(default, int):
        kind = "boolean" if isinstance(default, bool) else "color" if "COLO" in key else "integer"
        return call("scalars", kind, value)
    return float(value) if isinstance(default, float) else value
