"""Files that look like CircuitPython for an RP2040 or RP2350, but do not run."""

import random
import struct
from pathlib import Path

from boot_loader import flashed
from lightdial_tools.simulator.boards import BOARDS

RP2040, ABSOLUTE, RP2350, SAMD51 = 0xE48BFF56, 0xE48BFF57, 0xE48BFF59, 0x55114460
# Each one's chip, flash in MB and drive's start in KB, from CircuitPython's board files.
FACTS = {
    "raspberry_pi_pico": ("rp2040", 2, 1024),
    "raspberry_pi_pico_w": ("rp2040", 2, 1540),
    "raspberry_pi_pico2": ("rp2350", 4, 1024),
    "raspberry_pi_pico2_w": ("rp2350", 4, 1540),
    "adafruit_feather_rp2040": ("rp2040", 8, 1024),
    "adafruit_qtpy_rp2040": ("rp2040", 8, 1024),
    "waveshare_rp2040_zero": ("rp2040", 2, 1024),
    "pimoroni_plasma2350w": ("rp2350", 4, 3068),
}


def program(board="raspberry_pi_pico", version="10.2.1", more=b""):
    """Noise that does not fill its last sector, with the banner and the SDK's binary info."""
    chip, _, drive_kb = FACTS[board]
    title = BOARDS[board].title if board in BOARDS else "Other Board"
    banner = f"Adafruit CircuitPython {version} on 2026-05-13; {title} with {chip}"
    data = bytearray(random.Random(1).randbytes(21 * 256))
    for place, part in {
        0x1D4: struct.pack("<5I", 0x7188EBF2, 0x10001000, 0x10001008, 0, 0xE71AA390),
        0x400: f"\0{banner}\0\0BOARD={board}\0".encode() + more,
        0x800: struct.pack("<H2s3I", 7, b"CP", 0, drive_kb << 10, 1 << 20),
        0x1000: struct.pack("<2I", 0x10000900, 0x10000800),
    }.items():
        data[place : place + len(part)] = part
    return bytes(data)


def block(address, page, number, count, family):
    heading = 0x0A324655, 0x9E5D5157, 0x2000, address, 256, number, count, family
    return struct.pack("<8I476sI", *heading, page, 0x0AB16F30)


def as_uf2(data, family=RP2040):
    count = len(data) // 256
    pages = (data[256 * n : 256 * n + 256] for n in range(count))
    return b"".join(block(0x10000000 + 256 * n, p, n, count, family) for n, p in enumerate(pages))


def firmware(board="raspberry_pi_pico", **options):
    return as_uf2(program(board, **options), RP2040 if FACTS[board][0] == "rp2040" else RP2350)


def drive_in(path, board="raspberry_pi_pico"):
    chip, flash_mb, drive_kb = FACTS[board]
    return flashed(Path(path).read_bytes(), chip, flash_mb)[drive_kb << 10 :]
