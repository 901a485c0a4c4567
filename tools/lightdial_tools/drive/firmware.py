"""A CircuitPython file for an RP2040 or RP2350, and what it says of itself."""

import re
import struct
from dataclasses import dataclass

from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import BOARDS, Board

from . import uf2

MAJOR = 10
FLASH = 0x10000000
NVM_BYTES = uf2.SECTOR_BYTES  # which lie just before the drive
_FAMILIES = 0xE48BFF56, 0xE48BFF59  # RP2040, and RP2350 on its Arm cores
_BANNER = re.compile(rb"Adafruit CircuitPython (\d+)\.\S+ on \S+; ([ -~]+) with [ -~]+\0")
_BOARD_ID = re.compile(rb"\0BOARD=([!-~]+)\0")
# The Pico SDK's "binary info": between two markers, where a list of records starts and ends.
_RECORDS = re.compile(rb"\xf2\xeb\x88\x71(.{8}).{4}\x90\xa3\x1a\xe7", re.DOTALL)
_DRIVE_RECORD = re.compile(rb"\x07\0CP.{4}(.{4})", re.DOTALL)  # a "block device", and its place
_SECOND_DRIVE = b"CPSAVES\0"  # is put before CIRCUITPY, where the record does not show it


@dataclass(frozen=True)
class Firmware:
    family: int
    program: bytes
    banner: bytes
    title: str
    board: Board | None  # unless Lightdial does not know it
    drive_start: int  # from the start of flash

    @property
    def drive_bytes(self) -> int:
        """A board that is not known is taken to have the smallest flash chip that would do."""
        if self.board:
            return self.board.drive_bytes
        return (1 << self.drive_start.bit_length()) - self.drive_start


def download_page(board: Board | None) -> str:
    return f"https://circuitpython.org/{f'board/{board.id}/' if board else 'downloads'}"


def read(file: bytes, board: Board | None, name: str) -> Firmware:
    """Refuses all but CircuitPython 10 for `board`, or for any RP2040 or RP2350 without one."""

    def refusal(fault: object) -> CommandError:
        page = download_page(board)
        return CommandError(f"{name} {fault}: download CircuitPython {MAJOR} from {page}")

    try:
        family, regions = uf2.read(file)
    except ValueError as error:
        raise refusal(error) from error
    banner = next(filter(None, map(_BANNER.search, regions.values())), None)
    if not banner:
        raise refusal("is not CircuitPython")
    major, title = int(banner[1]), banner[2].decode()
    board_id = _BOARD_ID.search(banner.string)
    known = BOARDS.get(board_id[1].decode()) if board_id else None
    if major != MAJOR:
        raise refusal(f"is CircuitPython {major}")
    if board and known is not board:
        raise refusal(f"is for the {title}, not the {board.title}")
    program = regions.get(FLASH, b"")
    drive_start = _drive_start(program)
    if family not in _FAMILIES or _SECOND_DRIVE in program:
        raise CommandError(
            f"{name} is for the {title}, which cannot take one file: use `lightdial install`."
        )
    if drive_start and drive_start - NVM_BYTES + FLASH in regions:
        raise refusal("already holds a drive")
    if len(regions) > 1 or len(program) > drive_start - NVM_BYTES:
        raise refusal("is damaged")
    return Firmware(family, program, banner[0].rstrip(b"\0"), title, known, drive_start)


def _drive_start(program: bytes) -> int:
    """Or 0, if it does not say."""
    if listed := _RECORDS.search(program):
        start, end = (address - FLASH for address in struct.unpack("<2I", listed[1]))
        for place in range(max(start, 0), min(end, len(program)), 4):
            address = int.from_bytes(program[place : place + 4], "little")
            if record := _DRIVE_RECORD.match(program, max(address - FLASH, 0)):
                return int.from_bytes(record[1], "little")
    return 0
