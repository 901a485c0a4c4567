"""A FAT12 or FAT16 drive in memory, laid out as CircuitPython formats one.

It is plain Python, since it also runs in a browser. The format is Microsoft's FAT specification's.
"""

import errno
import itertools
import re
import struct
from collections.abc import Collection, Iterator
from datetime import datetime
from typing import NamedTuple

SECTOR_BYTES = 512
_ENTRY_BYTES, _TOP_ENTRIES = 32, 512
_LABEL = b"CIRCUITPY  "
_BOOT = struct.Struct("<3s8sHBHBHHBHHHIIBxBI11s8s")
_LAYOUT, _LAYOUT_PLACE = struct.Struct("<BHBHHxH"), 13
_ENTRY = struct.Struct("<11sBBxIH2xIHI")
_FIXED_DISK = 0xF8
_FIRST_CLUSTER, _MOST_FAT12_CLUSTERS = 2, 4084
_TOP = 0  # stands for the top folder, which lies before the clusters
_IS_LABEL, _IS_LONG_NAME, _IS_FOLDER, _IS_FILE = 0x08, 0x0F, 0x10, 0x20
_UNUSED, _DELETED = 0x00, 0xE5
_SMALL_STEM, _SMALL_SUFFIX = 0x08, 0x10
_LAST_PIECE, _PIECE_BYTES = 0x40, 26  # of a long name
_FIXED_TIME = datetime(2026, 1, 1)  # so that one source gives one drive
_SHORT_NAME = re.compile(r"([a-z0-9_]{1,8}|[A-Z0-9_]{1,8})(\.([a-z0-9_]{1,3}|[A-Z0-9_]{1,3}))?")
_ALLOWED_NAME = re.compile(r'[^"*:<>?\\|\x00-\x1f\x7f\ud800-\udfff]{1,255}(?<![. ])')


class _Entry(NamedTuple):
    name: str
    short_name: bytes
    is_folder: bool
    cluster: int
    size: int
    places: list[int]  # of the pieces of its long name, and then of itself


def cluster_bytes(drive_bytes: int) -> int:
    return 512 if drive_bytes < 2 << 20 else 1024 if drive_bytes < 8 << 20 else 2048


def format_drive(image: memoryview, serial: int = 0) -> None:
    """Make an empty drive of this image, which must be under 32 MB."""
    sectors, per_cluster = len(image) // SECTOR_BYTES, cluster_bytes(len(image)) // SECTOR_BYTES
    clusters = sectors // per_cluster
    bits = 12 if clusters <= _MOST_FAT12_CLUSTERS else 16
    table_sectors = -(-(_FIRST_CLUSTER + clusters) * bits // (8 * SECTOR_BYTES))
    boot = _BOOT.pack(
        b"\xeb\xfe\x90", b"MSDOS5.0",  # a jump and a maker's name, which computers look for
        SECTOR_BYTES, per_cluster, 1, 1,  # one sector before the tables, and one table
        _TOP_ENTRIES, sectors, _FIXED_DISK, table_sectors,
        63, 255, 1, 0,  # a disk's usual shape, and the sector of the board's partition table
        0x80, 0x29, serial, _LABEL, b"FAT     ",  # the first disk, and that these three follow
    )  # fmt: skip
    table = bytes([_FIXED_DISK]) + b"\xff" * (bits // 4 - 1)
    start = (
        boot.ljust(SECTOR_BYTES - 2, b"\0")
        + b"\x55\xaa"
        + table.ljust(table_sectors * SECTOR_BYTES, b"\0")
        + _entry(_FIXED_TIME, _LABEL, _IS_LABEL).ljust(_TOP_ENTRIES * _ENTRY_BYTES, b"\0")
    )
    image[: len(start)] = start


class Drive:
    """Reads and changes a formatted image that has one table. Paths are like "lib/a.py"."""

    def __init__(self, image: memoryview, now: datetime = _FIXED_TIME) -> None:
        layout = _LAYOUT.unpack_from(image, _LAYOUT_PLACE)
        per_cluster, reserved, _, top_entries, sectors, table_sectors = layout
        self._image, self._now = image, now
        self._cluster_bytes: int = per_cluster * SECTOR_BYTES
        self._table: int = reserved * SECTOR_BYTES
        self._top: int = self._table + table_sectors * SECTOR_BYTES
        self._data: int = self._top + top_entries * _ENTRY_BYTES
        count = (sectors * SECTOR_BYTES - self._data) // self._cluster_bytes
        self._clusters = range(_FIRST_CLUSTER, _FIRST_CLUSTER + count)
        self._bits = 12 if count <= _MOST_FAT12_CLUSTERS else 16
        self._end_mark = (1 << self._bits) - 1
        self._free = itertools.filterfalse(self._next, self._clusters)

    @property
    def used_bytes(self) -> int:
        """How much of the image matters: nothing after this is in use."""
        return self._place(max(filter(self._next, self._clusters), default=1) + 1)

    def files(self, folder: int = _TOP) -> Iterator[tuple[str, bytes]]:
        for entry in self._entries(folder):
            if not entry.is_folder:
                places = map(self._place, self._chain(entry.cluster))
                data = b"".join(self._image[at : at + self._cluster_bytes] for at in places)
                yield entry.name, data[: entry.size]
            elif entry.name not in (".", ".."):
                yield from ((f"{entry.name}/{p}", data) for p, data in self.files(entry.cluster))

    def write(self, path: str, data: bytes) -> None:
        """Add or replace a file. OSError if there is no room, or FAT does not allow the name."""
        if not all(map(_ALLOWED_NAME.fullmatch, path.split("/"))):
            raise OSError(errno.EINVAL, "A board's drive cannot have this name", path)
        self.remove(path)
        *parents, name = path.split("/")
        folder = _TOP
        try:
            for parent in parents:
                found = self._find(folder, parent)
                folder = found.cluster if found else self._make_folder(folder, parent)
            self._add(folder, name, _IS_FILE, self._store(data), len(data))
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            raise OSError(errno.ENOSPC, f"{error.strerror} for {path}") from None

    def remove(self, path: str) -> None:
        """Delete a file, if it is there."""
        *parents, name = path.split("/")
        folder = _TOP
        for parent in parents:
            if not (found := self._find(folder, parent)):
                return
            folder = found.cluster
        if found := self._find(folder, name):
            for place in found.places:
                self._image[place] = _DELETED
            for cluster in list(self._chain(found.cluster)):
                self._link(cluster, 0)
            self._free = itertools.filterfalse(self._next, self._clusters)

    def _place(self, cluster: int) -> int:
        return self._data + (cluster - _FIRST_CLUSTER) * self._cluster_bytes

    def _next(self, cluster: int) -> int:
        """What the table has for a cluster: the next of its file, an end mark, or 0 if free."""
        byte, shift = divmod(cluster * self._bits, 8)
        pair = self._image[self._table + byte :][:2]
        return int.from_bytes(pair, "little") >> shift & self._end_mark

    def _link(self, cluster: int, following: int) -> None:
        byte, shift = divmod(cluster * self._bits, 8)
        pair = self._image[self._table + byte :][:2]
        neighbour = int.from_bytes(pair, "little") & ~(self._end_mark << shift)
        pair[:] = (neighbour | following << shift).to_bytes(2, "little")

    def _chain(self, cluster: int) -> Iterator[int]:
        while cluster in self._clusters:
            yield cluster
            cluster = self._next(cluster)

    def _store(self, data: bytes) -> int:
        """Put it in free clusters, and return the first, or 0 if it is empty."""
        size = self._cluster_bytes
        pieces = [data[start : start + size] for start in range(0, len(data), size)]
        chain = list(itertools.islice(self._free, len(pieces)))
        if len(chain) < len(pieces):
            raise OSError(errno.ENOSPC, "The drive has no room")
        for n, (cluster, following) in enumerate(itertools.pairwise([*chain, self._end_mark])):
            self._image[self._place(cluster) :][:size] = pieces[n].ljust(size, b"\0")
            self._link(cluster, following)
        return chain[0] if chain else 0

    def _slots(self, folder: int) -> Iterator[int]:
        """The place of each of a folder's entries, used or not."""
        if folder == _TOP:
            yield from range(self._top, self._data, _ENTRY_BYTES)
        for place in map(self._place, self._chain(folder)):
            yield from range(place, place + self._cluster_bytes, _ENTRY_BYTES)

    def _entries(self, folder: int) -> Iterator[_Entry]:
        long_name, places = b"", []
        for place in itertools.takewhile(self._image.__getitem__, self._slots(folder)):
            raw = bytes(self._image[place : place + _ENTRY_BYTES])
            short_name, kind, case, *_, cluster, size = _ENTRY.unpack(raw)
            places.append(place)
            if raw[0] != _DELETED and kind == _IS_LONG_NAME:
                long_name = raw[1:11] + raw[14:26] + raw[28:] + long_name
                continue
            if raw[0] != _DELETED and not kind & _IS_LABEL:
                name = long_name.decode("utf-16-le").partition("\0")[0] or _spelt(short_name, case)
                yield _Entry(name, short_name, bool(kind & _IS_FOLDER), cluster, size, places)
            long_name, places = b"", []

    def _find(self, folder: int, name: str) -> _Entry | None:
        return next((e for e in self._entries(folder) if e.name.lower() == name.lower()), None)

    def _make_folder(self, parent: int, name: str) -> int:
        folder = self._store(bytes(self._cluster_bytes))
        dots = _entry(self._now, b".", _IS_FOLDER, folder) + _entry(
            self._now, b"..", _IS_FOLDER, parent
        )
        self._image[self._place(folder) :][: len(dots)] = dots
        self._add(parent, name, _IS_FOLDER, folder, 0)
        return folder

    def _add(self, folder: int, name: str, kind: int, cluster: int, size: int) -> None:
        if _SHORT_NAME.fullmatch(name):
            stem, _, suffix = name.partition(".")
            short_name = f"{stem:8}{suffix}".upper().encode()
            case = _SMALL_STEM * stem.islower() | _SMALL_SUFFIX * suffix.islower()
            entries = [_entry(self._now, short_name, kind, cluster, size, case)]
        else:
            alias = _alias(name, {entry.short_name for entry in self._entries(folder)})
            entries = [*_long_name(name, alias), _entry(self._now, alias, kind, cluster, size)]
        for place, entry in zip(self._room_in(folder, len(entries)), entries, strict=True):
            self._image[place : place + _ENTRY_BYTES] = entry

    def _room_in(self, folder: int, count: int) -> list[int]:
        """The places of so many free entries in a row. A folder that is full is made longer."""
        places: list[int] = []
        for place in self._slots(folder):
            places = [*places, place] if self._image[place] in (_UNUSED, _DELETED) else []
            if len(places) == count:
                return places
        if folder == _TOP:
            raise OSError(errno.ENOSPC, "The drive's top folder has no room")
        *_, last = self._chain(folder)
        self._link(last, self._store(bytes(self._cluster_bytes)))
        return self._room_in(folder, count)


def _entry(
    when: datetime, short_name: bytes, kind: int, cluster: int = 0, size: int = 0, case: int = 0
) -> bytes:
    day = (when.year - 1980) << 9 | when.month << 5 | when.day
    moment = day << 16 | when.hour << 11 | when.minute << 5 | when.second // 2
    return _ENTRY.pack(short_name.ljust(11), kind, case, moment, day, moment, cluster, size)


def _spelt(short_name: bytes, case: int) -> str:
    stem, suffix = (part.decode("cp437").rstrip() for part in (short_name[:8], short_name[8:]))
    stem = stem.lower() if case & _SMALL_STEM else stem
    suffix = suffix.lower() if case & _SMALL_SUFFIX else suffix
    return f"{stem}.{suffix}" if suffix else stem


def _alias(name: str, taken: Collection[bytes]) -> bytes:
    """The short name that a long one must also have, such as SETTIN~1.TOM."""
    stem, _, suffix = re.sub(r"[^A-Z0-9.]", "_", name.upper().lstrip(".")).partition(".")
    suffix = suffix.rpartition(".")[2][:3]
    tails = (f"~{number}" for number in itertools.count(1))
    aliases = (f"{stem[: 8 - len(tail)] + tail:8}{suffix:3}".encode() for tail in tails)
    return next(alias for alias in aliases if alias not in taken)


def _long_name(name: str, alias: bytes) -> list[bytes]:
    """The entries that hold it, last piece first. A checksum ties each to the alias."""
    checksum = 0
    for byte in alias:
        checksum = ((checksum >> 1 | checksum << 7) + byte) & 0xFF
    text = name.encode("utf-16-le")
    count = -(-len(text) // _PIECE_BYTES)
    entries = []
    for number in range(count, 0, -1):
        piece = (text + b"\0\0")[(number - 1) * _PIECE_BYTES :].ljust(_PIECE_BYTES, b"\xff")
        order = number | _LAST_PIECE * (number == count)
        fields = order, piece[:10], _IS_LONG_NAME, checksum, piece[10:22], piece[22:26]
        entries.append(struct.pack("<B10sBxB12s2x4s", *fields))
    return entries
