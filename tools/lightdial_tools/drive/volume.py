"""A board's CIRCUITPY drive as this computer sees it: where it is, whose it is, and its room."""

import os
import re
import shutil
import sys
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import psutil

from lightdial_tools.errors import CommandError
from lightdial_tools.simulator import boards

from . import fat

_BANNER = re.compile(r"CircuitPython (\d+)\.\S+ on [^;]*;? *(.*)")
_BOARD_ID = re.compile(r"^Board ID: *(\S+)", re.MULTILINE)
_UID = re.compile(r"^UID: *(\w+)", re.MULTILINE)
_SHORT_NAME = re.compile(r"[a-z0-9_]{1,8}(\.[a-z0-9_]{1,3})?")
_MAC_VOLUMES = Path("/Volumes")
_OLDEST_MAJOR = 10
_ENTRY_BYTES = 32
_LETTERS_PER_ENTRY = 13


@dataclass(frozen=True)
class Identity:
    """What a board says of itself in boot_out.txt."""

    board: str  # its name in BOARDS, or else that of the board that is most like it
    is_known: bool
    uid: str  # the chip's own number, which is also its USB serial number


def _banner(root: Path) -> re.Match[str] | None:
    try:
        return _BANNER.search((root / "boot_out.txt").read_text("utf-8", "replace"))
    except OSError:
        return None


def mounted() -> list[Path]:
    """Each board's drive. It is known by its boot_out.txt, since it may have been renamed."""
    mounts = {Path(partition.mountpoint) for partition in psutil.disk_partitions()}
    if sys.platform == "darwin":  # where that list can leave out a FAT drive
        mounts.update(_MAC_VOLUMES.glob("*"))
    return sorted(filter(_banner, mounts))


def find() -> Path:
    """The only board's drive."""
    found = mounted()
    if not found:
        raise CommandError("No CIRCUITPY drive is mounted: plug the board in, or give its path.")
    if len(found) > 1:
        raise CommandError(f"There are boards at {' and '.join(map(str, found))}: give one's path.")
    return found[0]


def identify(root: Path) -> Identity:
    """The board that wrote this drive's boot_out.txt."""
    banner = _banner(root)
    if banner is None:
        raise CommandError(
            f"{root} is not a board's drive: it has no boot_out.txt of CircuitPython."
        )
    if int(banner[1]) < _OLDEST_MAJOR:
        raise CommandError(
            f"The board has CircuitPython {banner[1]}: update it to {_OLDEST_MAJOR} or later."
        )
    board_id, uid = ("".join(line.findall(banner.string)[:1]) for line in (_BOARD_ID, _UID))
    title, _, mcu = banner[2].rpartition(" with ")
    for name, board in boards.BOARDS.items():
        if board.id == board_id if board_id else board.title == title:
            return Identity(name, True, uid)
    return Identity(boards.nearest(mcu), False, uid)


def room(root: Path) -> tuple[int, int]:
    """Free bytes, and the bytes in a cluster as CircuitPython formats a drive of this size."""
    usage = shutil.disk_usage(root)
    return usage.free, fat.cluster_bytes(usage.total)


def total_bytes(root: Path) -> int:
    return shutil.disk_usage(root).total


def footprint(sizes: Mapping[str, int], cluster_bytes: int, long_names: bool = True) -> int:
    """The bytes that files of these paths and sizes take on FAT, their folders included.

    Linux gives `long_names` to all. Windows and macOS give none to a name such as "abs.mpy".
    """
    entries = Counter[PurePosixPath]()
    paths = {path for name in sizes for path in (PurePosixPath(name), *PurePosixPath(name).parents)}
    for path in paths:
        if len(path.parts) > 1:  # the root folder has room of its own
            entries[path.parent] += 1
            if long_names or not _SHORT_NAME.fullmatch(path.name):
                entries[path.parent] += -(-len(path.name) // _LETTERS_PER_ENTRY)
    folders = [(2 + count) * _ENTRY_BYTES for count in entries.values()]  # "." and ".." too
    return cluster_bytes * sum(-(-size // cluster_bytes) for size in (*sizes.values(), *folders))


def flush(folder: Path) -> None:
    """Write out a folder's entries. Windows has no such call, and does not cache a USB drive."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
