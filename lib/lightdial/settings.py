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

    from .written import Entry

_TIGHT = const(40_000)


def read() -> dict[str, Any]:
    """Every setting that has a value. Those that faces read are in a dictionary under "faces"."""
    tight = gc.mem_free() < _TIGHT  # type: ignore[attr-defined]
    try:
        return _check(tight, *_written(tight))
    except MemoryError:
        pass  # only now does the stack let go of what filled the heap
    call("console", "say", "settings-have-no-room")
    return _check(tight, [], None)


def _written(tight: bool) -> tuple[list[Entry | None], dict[str, Entry] | None]:
    keys = " "  # with a space either side of each: a list would take three times the heap
    for row in _table():
        keys += row[0] + " "
    entries, own, slips = call("written", "read", keys, tight)
    if slips:
        call("slips", "report", slips, keys, () if own is None else entries)
    return entries, own


def _check(
    tight: bool, entries: list[Entry | None], own: dict[str, Entry] | None
) -> dict[str, Any]:
    faces = "/".join(call("folders", "names", tight))
    values, lines = call("values", "read", entries, _table(), faces, tight)
    if own:
        values["faces"]["own"] = own
    values["tight"] = tight
    call("zones", "apply", values, lines)
    call("rules", "apply", values, lines)
    call("pins", "apply", values, lines, _table())
    return values  # type: ignore[no-any-return]


def _table() -> Iterator[list[str]]:
    with open("/lib/lightdial/keys.txt") as file:
        for line in file:
            if line.strip() and not line.startswith("#"):
                yield line.split()
