"""UF2, the kind of file that is dragged onto a boot loader's drive: github.com/microsoft/uf2."""

import itertools
import struct
from collections.abc import Mapping
from typing import NamedTuple

SECTOR_BYTES = 4096  # the least that flash can erase
ERASED = b"\xff"
_PAGE_BYTES = 256
_BLOCK = struct.Struct("<8s6I476s4s")
_START, _END = b"UF2\nWQ]\x9e", b"0o\xb1\n"
_HAS_FAMILY = 0x2000
# picotool starts an RP2350's file with one block of this family, which is not part of the program.
_ABSOLUTE = 0xE48BFF57
_DAMAGED = "is damaged, or was cut short"

Regions = Mapping[int, bytes]  # by the address at which each starts


class _Block(NamedTuple):
    start: bytes
    flags: int
    address: int
    size: int
    number: int
    total: int
    family: int  # the kind of chip
    data: bytes
    end: bytes


def read(file: bytes) -> tuple[int, Regions]:
    """Its family and its contents, or a ValueError that says what is wrong with it.

    UF2 has no checksum, so a changed byte of the contents cannot be noticed.
    """
    if not file.startswith(_START):
        raise ValueError("is not a UF2 file")
    if len(file) % _BLOCK.size:
        raise ValueError(_DAMAGED)
    blocks = list(itertools.starmap(_Block, _BLOCK.iter_unpack(file)))
    if blocks[0].family == _ABSOLUTE != blocks[-1].family:
        del blocks[0]
    flags, family = blocks[0].flags, blocks[0].family
    regions: dict[int, bytearray] = {}
    start = end = -1
    for number, block in enumerate(blocks):
        heading = _START, flags, block.address, _PAGE_BYTES, number, len(blocks), family
        if block != _Block(*heading, block.data, _END) or block.address < end:
            raise ValueError(_DAMAGED)
        start = start if block.address == end else block.address
        regions.setdefault(start, bytearray()).extend(block.data[:_PAGE_BYTES])
        end = block.address + _PAGE_BYTES
    return family, {start: bytes(data) for start, data in regions.items()}


def write(family: int, regions: Regions) -> bytes:
    """Each region must start where a sector does.

    An RP2040 erases one sector for each sixteen block numbers, whatever their addresses, so every
    region is padded to whole sectors. The blocks have one family and one count, since an RP2350
    starts afresh when either changes, and both chips restart once the count has arrived.
    """
    pages = []
    for start, data in regions.items():
        padded = data + ERASED * (-len(data) % SECTOR_BYTES)
        places = range(0, len(padded), _PAGE_BYTES)
        pages += [(start + at, padded[at : at + _PAGE_BYTES]) for at in places]
    return b"".join(
        _BLOCK.pack(_START, _HAS_FAMILY, address, _PAGE_BYTES, n, len(pages), family, page, _END)
        for n, (address, page) in enumerate(pages)
    )
