"""What an RP2040's or RP2350's boot loader does with a UF2, and a computer with the drive in it.

The rules are those of Raspberry Pi's boot ROMs: virtual_disk.c in pico-bootrom-rp2040, and
usb_virtual_disk.c in pico-bootrom-rp2350, on a board with no partition table. Nothing here is
shared with the code that writes the file.
"""

import posixpath
import random
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

import pytest
from fatfs import RamDisk, create_extended_partition

from lightdial_emulator import Pico
from lightdial_tools.simulator import describe

FAMILIES = {"rp2040": {0xE48BFF56}, "rp2350": {0xE48BFF57, 0xE48BFF59, 0xE48BFF5A}}
FSCK = shutil.which("fsck.vfat") or shutil.which("fsck.vfat", path="/usr/sbin:/sbin")


def flashed(uf2, chip="rp2040", flash_mb=2, shuffled=False):
    """Flash that was full of noise, as the loader restarts. A computer may send in any order."""
    chance = random.Random(0)
    flash = bytearray(chance.randbytes(flash_mb << 20))
    blocks = [uf2[start : start + 512] for start in range(0, len(uf2), 512)]
    if shuffled:
        chance.shuffle(blocks)
    transfer, arrived, erased = None, set(), set()
    for block in blocks:
        *magic, flags, address, size, number, count, family = struct.unpack_from("<8I", block)
        if [*magic, *struct.unpack("<I", block[508:])] != [0x0A324655, 0x9E5D5157, 0x0AB16F30]:
            continue
        if flags & 0x2001 != 0x2000 or family not in FAMILIES[chip] or size != 256:
            continue
        assert 0x10000000 <= address < 0x11000000 and address % 256 == 0 and number < count
        if transfer != (count, family):
            transfer, arrived, erased = (count, family), set(), set()
        if number in arrived:
            continue
        arrived.add(number)
        place = address % len(flash)  # A chip ignores the bits that it has no use for.
        sector = number // 16 if chip == "rp2040" else address // 4096
        if sector not in erased:
            erased.add(sector)
            flash[place & ~4095 : (place | 4095) + 1] = b"\xff" * 4096
        page = int.from_bytes(flash[place : place + 256]) & int.from_bytes(block[32:288])
        flash[place : place + 256] = page.to_bytes(256)  # Writing can only clear bits.
        if len(arrived) == count:
            return bytes(flash)
    raise AssertionError("The boot loader is still waiting for blocks.")


def files_on(drive):
    """As the FatFs library reads them."""
    partition = create_extended_partition(RamDisk(bytearray(drive), sector_size=512))
    partition.mount()
    try:
        folders = partition.walk("/")
        paths = [posixpath.join(folder, name) for folder, _, names in folders for name in names]
        return {path[1:]: bytes(partition.read_file(path)) for path in paths}
    finally:
        partition.unmount()


def fsck(drive):
    """Fails if fsck.vfat has anything to say but its version and its totals."""
    if not FSCK:
        pytest.skip("fsck.vfat, of dosfstools, is not installed")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "drive").write_bytes(drive)
        result = subprocess.run([FSCK, "-n", "drive"], cwd=folder, capture_output=True, text=True)
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 2), result


def boot_uf2(uf2, **options):
    """Drag it onto an emulated Pico or Pico W, wired as its settings say, and run up to code.py.

    The `options` are Pico's.
    """
    flash = flashed(uf2)
    is_pico_w = b"BOARD=raspberry_pi_pico_w" in flash
    files = files_on(flash[(1540 if is_pico_w else 1024) << 10 :])
    own = {name: data for name, data in files.items() if not name.startswith(("lib/", "."))}
    settings = describe(files=own, board="raspberry_pi_pico_w" if is_pico_w else "pico")
    with tempfile.TemporaryDirectory() as nothing_to_add:
        return Pico(flash, Path(nothing_to_add), settings, **options)
