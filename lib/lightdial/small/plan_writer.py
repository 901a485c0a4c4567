"""Packs a plan into nvm."""

import struct

import supervisor
from microcontroller import Pin, nvm
from micropython import const

from ..storage.journal import SPARE_BYTES, is_one_row
from .plan import FIRST_LIST, FIRST_TAG, FIRST_WORD, FLOAT, LONG, PIN, SHORT, TEXT, WORDS, checksum

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .plan import Plan


def pack_plan(plan: Plan) -> bytearray:
    """The result may be too long for nvm, which `write_plan` finds out."""
    data = bytearray()
    _pack(plan, data)
    return data


def write_plan(data: bytearray) -> bool:
    """False if it does not fit, does not read back, or was just stored and yet not accepted."""
    if not (nvm and is_one_row()) or 3 + len(data) > SPARE_BYTES:
        return False
    data = data + bytes(SPARE_BYTES - 3 - len(data))
    data = bytearray(checksum(data)) + data
    if nvm[:SPARE_BYTES] == data:
        return supervisor.runtime.run_reason != supervisor.RunReason.SUPERVISOR_RELOAD
    from ..storage.record import Record

    Record().save(True)  # release 1.0 may have left the newest record where the plan goes
    nvm[:SPARE_BYTES] = data
    return nvm[:SPARE_BYTES] == data


def _pack(value: Any, data: bytearray) -> None:
    if value is None or isinstance(value, bool):
        data.append(FIRST_TAG + (0 if value is None else 1 + value))
    elif isinstance(value, Pin):
        data.append(PIN)
        _pack(repr(value).split(".")[-1], data)
    elif isinstance(value, str):
        _pack_text(value, data)
    elif isinstance(value, (list, tuple)):
        data.append(FIRST_LIST + len(value))
        for item in value:
            _pack(item, data)
    elif isinstance(value, int) and 0 <= value < FIRST_WORD:
        data.append(value)
    else:
        tag = FLOAT if isinstance(value, float) else SHORT if abs(value) < 0x8000 else LONG
        data.append(tag)
        data.extend(struct.pack("hif"[tag - SHORT], value))


def _pack_text(text: str, data: bytearray) -> None:
    words = " " + WORDS
    place = -1 if " " in text else words.find(f" {text} ")
    if place >= 0:
        data.append(FIRST_WORD + words.count(" ", 0, place))
    else:
        raw = bytes(text, "utf-8")  # a value is at most one line of 160 bytes
        data.extend(bytes((TEXT, len(raw))) + raw)
