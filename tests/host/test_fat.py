"""The FAT writer, against the FatFs library and fsck.vfat."""

import errno

import pytest
from fatfs import RamDisk, create_extended_partition
from hypothesis import given, settings
from hypothesis import strategies as st

from boot_loader import files_on, fsck
from lightdial_tools.drive import fat

NAMES = [
    "code.py", "README.txt", "Mine.py", "LICENSE", ".Trashes", "settings.toml", "thirteen.char",
    "a name, with.two dots.json", "x" * 200, *(f"long_name_{n}.mpy" for n in range(12)),
]  # fmt: skip
PATHS = st.builds(
    str.__add__, st.sampled_from(["", "lib/", "lib/lightdial/faces/"]), st.sampled_from(NAMES)
)
CONTENTS = st.builds(
    lambda size, chance: chance.randbytes(size),
    st.sampled_from([0, 1, 511, 512, 513, 1024, 9000]),
    st.randoms(use_true_random=True),
)


def empty(size_kb):
    image = memoryview(bytearray(b"\xa5" * (size_kb << 10)))
    fat.format_drive(image)
    return image, fat.Drive(image)


@pytest.mark.parametrize("size_kb", [508, 3072, 7168], ids=["FAT12", "large clusters", "FAT16"])
@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.tuples(PATHS, st.none() | CONTENTS), min_size=20, max_size=50))
def test_any_writes_and_deletions_leave_a_sound_drive(size_kb, changes):
    image, drive = empty(size_kb)
    for path, data in changes:
        drive.remove(path) if data is None else drive.write(path, data)
    left = {path: data for path, data in dict(changes).items() if data is not None}
    image[drive.used_bytes :] = b"\x5a" * (len(image) - drive.used_bytes)
    assert files_on(image) == dict(drive.files()) == left
    fsck(image)


def test_long_names_that_start_alike_stay_apart():
    image, drive = empty(508)
    files = {f"faces/long_name_{n}.py": b"%d" % n for n in range(120)}
    for path, data in files.items():
        drive.write(path, data)
    assert files_on(image) == files
    fsck(image)


def test_it_changes_a_drive_that_fatfs_made():
    image = bytearray(1024 << 10)
    partition = create_extended_partition(RamDisk(image, sector_size=512))
    partition.mkfs()
    partition.mount()
    for path in "/settings.toml", "/code.py", "/boot_out.txt":
        partition.write_file(path, b"old" * 400)
    partition.unmount()
    drive = fat.Drive(memoryview(image))
    drive.write("SETTINGS.toml", b"new")
    drive.remove("code.py")
    assert files_on(image) == {"SETTINGS.toml": b"new", "boot_out.txt": b"old" * 400}


def test_the_last_cluster_can_be_used_and_then_there_is_no_room():
    image, drive = empty(508)
    room = (1016 - 1 - 3 - 32) * 512  # less the first sector, the table and the top folder
    drive.write("all", b"x" * room)
    with pytest.raises(OSError) as full:
        drive.write("more", b"x")
    assert full.value.errno == errno.ENOSPC
    assert files_on(image) == {"all": b"x" * room}
    fsck(image)


@pytest.mark.parametrize("path", ["what?.py", "a:b/c", "dot.", "a//b", "x" * 256, "\udce9.py"])
def test_a_name_that_fat_cannot_hold_is_refused(path):
    with pytest.raises(OSError, match="name"):
        empty(508)[1].write(path, b"")
