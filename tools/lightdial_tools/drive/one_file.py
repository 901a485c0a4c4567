"""CircuitPython and a ready drive, joined in one UF2. The site runs this too, in a browser."""

import errno
import zlib
from collections.abc import Mapping

from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import Board

from . import fat, uf2
from .firmware import FLASH, NVM_BYTES, download_page, read
from .shipped import SETTINGS

__all__ = ["check", "download_page", "join", "suits", "warnings"]

# CircuitPython puts these on a drive that it formats. They stop computers from filling it with
# search indexes and deleted files.
_KEEP_OUT = ".fseventsd/no_log", ".metadata_never_index", ".Trashes", ".Trash-1000"


def suits(board: Board) -> bool:
    return board.chip.name in ("rp2040", "rp2350")


def check(firmware: bytes, board: Board | None, name: str) -> None:
    """Refuse the file of this name, unless it is CircuitPython that can be joined to a drive."""
    read(firmware, board, name)


def join(firmware: bytes, files: Mapping[str, bytes], board: Board | None, name: str) -> bytes:
    """A file that replaces the firmware, the drive, and what the board had stored in `nvm`."""
    found = read(firmware, board, name)
    # The board writes boot_out.txt as it starts, so that must have room.
    first = dict.fromkeys(_KEEP_OUT, b"") | {"boot_out.txt": found.banner}
    try:
        image = _image(first | dict(sorted(files.items())), found.drive_bytes)
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise CommandError(
                f"A board's drive cannot have the name {error.filename!r}."
            ) from error
        raise CommandError(
            f"The files do not fit the {found.title}'s drive of {found.drive_bytes // 1024} KB:"
            " leave out some faces, pictures or libraries."
        ) from error
    nvm_start = FLASH + found.drive_start - NVM_BYTES
    return uf2.write(
        found.family, {FLASH: found.program, nvm_start: uf2.ERASED * NVM_BYTES + image}
    )


def warnings(files: Mapping[str, bytes]) -> list[str]:
    """What to tell whoever is given a file with this drive."""
    said = ["It replaces everything on the board: CircuitPython, every file and what was saved."]
    if b"PASSWORD" in files.get(SETTINGS, b"").replace(b"\0", b"").upper():  # UTF-16 has zeros
        said.append("It holds the Wi-Fi password from your settings, so do not share it.")
    return said


def _image(files: Mapping[str, bytes], drive_bytes: int) -> bytes:
    """Without the free clusters at its end, which may hold anything."""
    _refuse_twins(files)
    image = memoryview(bytearray(drive_bytes))
    fat.format_drive(image, serial=zlib.crc32(b"".join(files.values())))
    drive = fat.Drive(image)
    for path, data in files.items():
        drive.write(path, data)
    return bytes(image[: drive.used_bytes])


def _refuse_twins(files: Mapping[str, bytes]) -> None:
    """FAT takes capitals and small letters for the same, so one would replace the other."""
    seen: dict[str, str] = {}
    for path in files:
        parts = path.split("/")
        for name in ("/".join(parts[: count + 1]) for count in range(len(parts))):
            if (twin := seen.setdefault(name.lower(), name)) != name:
                raise CommandError(f"A board cannot tell {name} from {twin}: rename one.")
