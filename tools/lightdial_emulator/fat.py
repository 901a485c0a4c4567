"""The drive's FAT12 file system, changed from outside as a computer would change it."""

import struct
from collections.abc import Iterator, Mapping
from datetime import datetime
from enum import Enum, auto
from pathlib import Path

from lightdial_tools.drive.fat import Drive

_SECTOR_SIZE = 512
_ENTRY_SIZE = 32
_ATTRIBUTES, _FIRST_CLUSTER = 11, 26  # places in a folder's entry
_LABEL_OR_LONG_NAME = 0x08
_UNUSED, _DELETED = 0x00, 0xE5
_NO_SUCH_CLUSTER = 1
_WINDOW_PADDINGS = range(0, 64, 4)


class Fault(Enum):
    """What a host that writes late can leave the top folder's files and folders as."""

    UNREADABLE = auto()  # Reading fails with OSError.
    MISSING = auto()
    HALF_WRITTEN = auto()  # The second half of each file reads as zeros.


def save(drive: memoryview, files: Mapping[str, bytes | None]) -> None:
    """Write each file, or remove it if its content is None."""
    mounted = Drive(drive, datetime.now())
    for path, content in files.items():
        if content is None:
            mounted.remove(path)
        else:
            mounted.write(path, content)


def files_in(folder: Path) -> dict[str, bytes]:
    """In name order, because the order of a directory changes how long an import takes."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def damage(drive: memoryview, fault: Fault, only: str = "") -> None:
    """Spoil all that is in the top folder, or `only` the file or folder of that name."""
    if fault is Fault.HALF_WRITTEN:
        files = {
            path: data for path, data in Drive(drive).files() if only in ("", path.split("/")[0])
        }
        save(drive, {path: _torn(data) for path, data in files.items()})
        return
    short_name = only.upper().split(".")[0][:6].encode()
    for entry in _top_entries(drive):
        if entry[: len(short_name)] == short_name and not entry[_ATTRIBUTES] & _LABEL_OR_LONG_NAME:
            if fault is Fault.MISSING:
                entry[0] = _DELETED
            else:
                struct.pack_into("<H", entry, _FIRST_CLUSTER, _NO_SUCH_CLUSTER)


def refresh_window(ram: memoryview, before: bytes, after: bytes) -> None:
    """Update the one sector that the firmware keeps in RAM, as it does when a host writes there.

    In RAM that sector follows its number and some padding. The number counts a partition table
    that is not in flash.
    """
    memory = bytes(ram)
    for number, start in enumerate(range(0, len(before), _SECTOR_SIZE), 1):
        old, new = before[start : start + _SECTOR_SIZE], after[start : start + _SECTOR_SIZE]
        for padding in _WINDOW_PADDINGS if old != new else ():
            heading = struct.pack(f"<I{padding}x", number)
            if (place := memory.find(heading + old)) >= 0:
                ram[place + len(heading) :][:_SECTOR_SIZE] = new
                return


def _torn(content: bytes) -> bytes:
    return content[: len(content) // 2].ljust(len(content), b"\0")


def _top_entries(drive: memoryview) -> Iterator[memoryview]:
    reserved, fats, entries, _, _, fat_sectors = struct.unpack_from("<HBHHBH", drive, 14)
    start = (reserved + fats * fat_sectors) * _SECTOR_SIZE
    for place in range(start, start + entries * _ENTRY_SIZE, _ENTRY_SIZE):
        if drive[place] not in (_UNUSED, _DELETED):
            yield drive[place : place + _ENTRY_SIZE]
