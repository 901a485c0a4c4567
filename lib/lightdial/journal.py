"""Saved state: a journal of fixed-size records in the first 256 bytes of `microcontroller.nvm`.

A save fills the next blank slot, which needs no erase on RP2040. The version is a record's last
byte, so one that was cut short has none and is passed over. docs/architecture.md has the layout.
"""

import struct

from microcontroller import nvm
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts

_VERSION = const(1)
_SIZE = const(256)
_FORMAT = const("<HHHHBBhIBB")
_FIELDS = const(
    "faces_crc ring matrix text light_low light_high trim_centippm trim_from exact restarts"
)
_DEFAULTS = const((0, 0, 0, 0, 1, 80, 0, 0, 0, 0))
_PAYLOAD = const(18)
_RECORD = const(_PAYLOAD + 3)
_BLANK = const(0xFF)


def crc(data: bytes | bytearray) -> int:
    """CRC-16/CCITT-FALSE."""
    value = 0xFFFF
    for byte in data:
        value ^= byte << 8
        for _ in range(8):
            value = value << 1 ^ 0x11021 if value & 0x8000 else value << 1
    return value


def load() -> dict[str, int]:
    """The newest record, or the defaults."""
    return dict(zip(_FIELDS.split(), _newest()[0]))


def save(changes: dict[str, int]) -> None:
    """Write a record with these fields changed, unless that is no change."""
    old, end = _newest()
    new = tuple([int(changes.get(name, value)) for name, value in zip(_FIELDS.split(), old)])
    if new == old or not nvm:
        return
    record = _seal(struct.pack(_FORMAT, *new))
    while end + _RECORD <= _SIZE and min(nvm[end : end + _RECORD]) != _BLANK:
        end += _RECORD  # what a torn write left
    if end + _RECORD <= _SIZE:
        nvm[end : end + _RECORD] = record
    else:
        page = bytearray(_SIZE)
        for index in range(_SIZE):
            page[index] = record[index] if index < _RECORD else _BLANK
        nvm[:_SIZE] = page


def save_faces(parts: Parts) -> None:
    """Remember the faces chosen. Displays with the same canvases step together.

    Each is kept as its name's CRC, which holds when an update or the user adds a face.
    """
    changes = {"faces_crc": parts.crc}
    for screen in parts.screens:
        changes[screen.display.KINDS[0]] = crc(bytes(parts.names.split("/")[screen.index], "utf-8"))
    save(changes)
    parts.unsaved = False


def _seal(data: bytes | bytearray) -> bytes:
    return bytes(data) + struct.pack("<HB", crc(data), _VERSION)


def _newest() -> tuple[tuple[int, ...], int]:
    """The values in force, and where the next record may start."""
    for end in range(_SIZE // _RECORD * _RECORD, 0, -_RECORD):
        if nvm and nvm[end - 1] != _BLANK:
            record = nvm[end - _RECORD : end]
            if record == _seal(record[:_PAYLOAD]):
                return struct.unpack(_FORMAT, record[:_PAYLOAD]), end
            # Foreign data, or an erase that was cut short. Older records would be out of date.
            return _DEFAULTS, _SIZE
    return _DEFAULTS, 0
