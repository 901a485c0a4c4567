"""Saved state: records of several kinds, in the first 256 bytes of `microcontroller.nvm`.

A save fills the next blank slot, which needs no erase on RP2040. The kind is a record's last byte,
so one that was cut short has none and is passed over. docs/stored-formats.md has the layout.
"""

from microcontroller import nvm
from micropython import const

MAIN = const(1)
ALARM = const(2)
FIRST_FACE = const(3)
FACE_PLACES = const(4)  # or one, where the nvm is one row
HOME = const(7)

PAYLOAD_BYTES = const(18)
_SLOT = const(18 + 3)
_END = const(12 * 21)
SPARE_BYTES = const(10 * 21)  # at the start of a one-row nvm, which the journal leaves alone
_ROW = const(256)
_BLANK = const(0xFF)


def crc(data: bytes | bytearray, value: int = 0xFFFF) -> int:
    """CRC-16/CCITT-FALSE, a byte at a time."""
    for byte in data:
        byte ^= value >> 8
        byte ^= byte >> 4
        value = (value << 8 ^ byte << 12 ^ byte << 5 ^ byte) & 0xFFFF
    return value


def name_crc(name: str) -> int:
    """What a record knows a face by."""
    return crc(bytes(name, "utf-8"))


def is_one_row() -> bool:
    """Whether every write erases the lot, as on SAMD21. More slots would then buy nothing."""
    return bool(nvm and len(nvm) <= _ROW)


def read(kind: int) -> bytearray | None:
    """The payload of the newest record of a kind."""
    record = _scan()[0].get(kind)
    return record[:PAYLOAD_BYTES] if record else None


def write(kind: int, payload: bytes | bytearray) -> None:
    """Write a record, unless it is there already."""
    newest, end = _scan()
    record = _seal(payload, kind)
    if is_one_row():
        end = _END - _SLOT if kind == MAIN else SPARE_BYTES
        if nvm and nvm[end : end + _SLOT] != record:
            nvm[end : end + _SLOT] = record
    elif nvm and newest.get(kind) != record:
        while end < _END and min(nvm[end : end + _SLOT]) != _BLANK:
            end += _SLOT  # what a torn write left
        if end < _END:
            nvm[end : end + _SLOT] = record
        else:
            newest[kind] = record
            page = b"".join([bytes(record) for record in newest.values()])
            nvm[:_ROW] = page + b"\xff" * (_ROW - len(page))


def _seal(payload: bytes | bytearray, kind: int) -> bytearray:
    value = crc(payload, 0xFFFF + MAIN - kind)  # so that a faded kind is not taken for another
    return bytearray(payload) + bytes((value & 255, value >> 8, kind))


def _scan() -> tuple[dict[int, bytearray], int]:
    """The newest record of each kind, and where the next may start."""
    newest: dict[int, bytearray] = {}
    free = 0
    for end in range(_END, 0, -_SLOT):
        if nvm and nvm[end - 1] != _BLANK and nvm[end - 1] not in newest:
            record = nvm[end - _SLOT : end]
            if record != _seal(record[:PAYLOAD_BYTES], record[-1]):
                # Foreign data, or an erase that was cut short. Older records may be out of date.
                return newest, _END
            newest[record[-1]] = record
            free = free or end
    return newest, free
