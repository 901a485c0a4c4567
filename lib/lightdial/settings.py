"""Reads settings.toml against keys.txt. Whatever is wrong is reported, and gets its default.

Each stage is borrowed in turn, since a SAMD21 has no room for two at once.
"""

import gc

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_TIGHT = const(40_000)


def read() -> dict[str, Any]:
    """Every setting that has a value. Those that faces read are in a dictionary under "faces"."""
    tight = gc.mem_free() < _TIGHT  # type: ignore[attr-defined]
    values, lines = call("written", "read", _keys(), tight)
    faces = "/".join(call("folders", "names", tight))
    values = call("values", "read", values, lines, _table(), faces, tight)
    values["tight"] = tight
    call("zones", "apply", values, lines)
    call("rules", "apply", values, lines)
    call("pins", "apply", values, lines, _table())
    return values  # type: ignore[no-any-return]


def _keys() -> str:
    """Every key, with a space either side: a list of them would take three times the heap."""
    keys = " "
    for row in _table():
        keys += row[0] + " "
    return keys


def _table() -> Iterator[list[str]]:
    with open("/lib/lightdial/keys.txt") as file:
        for line in file:
            if line.strip() and not line.startswith("#"):
                yield line.split()
