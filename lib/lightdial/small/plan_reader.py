"""Unpacks a plan."""

import struct

import board
from microcontroller import nvm
from micropython import const

from ..storage.journal import SPARE_BYTES
from .plan import FIRST_LIST, FIRST_TAG, FIRST_WORD, PIN, SHORT, TEXT, WORDS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .plan import Plan


def unpack_plan(unstored: bytearray | None) -> Plan:
    """`unstored` if there is one, or else the plan in nvm. Lists come back as smaller tuples."""
    return list(_unpack(iter(unstored or nvm[3:SPARE_BYTES])))  # type: ignore[index]


def _unpack(data: Iterator[int]) -> Any:
    tag = next(data)
    if tag < FIRST_LIST:
        return tag if tag < FIRST_WORD else WORDS.split(" ", tag - FIRST_WORD + 1)[-2]
    if tag < FIRST_TAG:
        items = []
        for _ in range(tag - FIRST_LIST):
            items.append(_unpack(data))
        return tuple(items)
    if tag < SHORT:
        return (None, False, True)[tag - FIRST_TAG]
    if tag == PIN:
        return getattr(board, _unpack(data))
    size = next(data) if tag == TEXT else 2 if tag == SHORT else 4
    raw = bytes([next(data) for _ in range(size)])
    return (
        str(raw, "utf-8")
        if tag == TEXT
        else struct.unpack("hif"[tag - SHORT : tag - SHORT + 1], raw)[0]
    )
