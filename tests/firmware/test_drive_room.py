"""What a fresh drive leaves for its owner's faces, icons and libraries."""

import os

import pytest

from lightdial_tools.drive import volume
from lightdial_tools.drive.contents import whole_drive
from lightdial_tools.simulator.boards import BOARDS

pytestmark = pytest.mark.firmware

TABLES_BYTES = 20 * 1024  # FAT's own table and its top folder


@pytest.mark.parametrize(("name", "is_compiled"), [("pico", False), ("raspberry_pi_pico_w", True)])
def test_the_two_smallest_full_drives_leave_48_kb(name, is_compiled):
    compiler = os.environ.get("CIRCUITPY_MPY_CROSS") if is_compiled else None
    if is_compiled and not compiler:
        pytest.skip("CIRCUITPY_MPY_CROSS is not set")
    files = whole_drive(BOARDS[name], compiler, {})
    taken = volume.footprint({path: len(data) for path, data in files.items()}, 512)
    assert BOARDS[name].drive_bytes - TABLES_BYTES - taken >= 48 * 1024
