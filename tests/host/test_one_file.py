"""`lightdial build --firmware`, on made-up firmware and through a model of the boot loader."""

import tomllib
from pathlib import Path

import pytest
import tzlocal
from hypothesis import given, settings
from hypothesis import strategies as st

from boot_loader import files_on, flashed, fsck
from lightdial_tools.drive import compiler, one_file
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import BOARDS
from made_up_firmware import (
    ABSOLUTE,
    FACTS,
    RP2040,
    SAMD51,
    as_uf2,
    block,
    drive_in,
    firmware,
    program,
)

FILES = {"code.py": b"import lightdial\n", "faces/last.bin": b"\xff" * 9000 + bytes(9000)}


def test_it_suits_the_rp2040_and_rp2350_boards():
    assert {b.id for b in BOARDS.values() if one_file.suits(b)} == FACTS.keys() & BOARDS.keys()


@pytest.mark.parametrize("board", FACTS)
@pytest.mark.parametrize("shuffled", [False, True])
def test_the_loader_leaves_the_firmware_blank_nvm_and_a_drive_to_the_end(board, shuffled):
    chip, flash_mb, drive_kb = FACTS[board]
    joined = one_file.join(firmware(board), FILES, BOARDS.get(board), "cp.uf2")
    flash, start = flashed(joined, chip, flash_mb, shuffled), drive_kb << 10
    assert flash.startswith(program(board))
    assert flash[start - 4096 : start] == b"\xff" * 4096
    drive = flash[start:]
    assert 512 * int.from_bytes(drive[19:21], "little") == len(drive)
    files = files_on(drive)
    assert files.pop("boot_out.txt").startswith(b"Adafruit CircuitPython 10.2.1")
    keep_out = ".fseventsd/no_log", ".metadata_never_index", ".Trashes", ".Trash-1000"
    assert files == FILES | dict.fromkeys(keep_out, b"")
    fsck(drive)


def test_the_model_spoils_a_file_whose_sectors_are_not_whole():
    places = [0, *range(4096, 8192, 256)]
    file = b"".join(
        block(0x10000000 + at, b"\x55" * 256, n, 17, RP2040) for n, at in enumerate(places)
    )
    assert flashed(file)[4096:8192] != b"\x55" * 4096


def test_the_block_that_picotool_puts_first_is_left_out():
    plain = firmware("raspberry_pi_pico2")
    marked = block(0x10FFFF00, b"\xef" * 256, 0, 2, ABSOLUTE) + plain
    assert one_file.join(marked, FILES, None, "") == one_file.join(plain, FILES, None, "")


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.integers(0, 20), st.sampled_from([*range(32), *range(508, 512)]), st.integers(0, 7))
def test_any_changed_bit_of_a_blocks_frame_is_refused(number, place, bit):
    file = bytearray(firmware())
    file[512 * number + place] ^= 1 << bit
    with pytest.raises(CommandError, match=r"^cp\.uf2 is "):
        one_file.check(bytes(file), None, "cp.uf2")


REFUSED = {
    "is not a UF2 file": [b"", b"<!doctype html>"],
    "is damaged": [
        firmware()[:-1],
        firmware()[:-512],
        firmware()[512:],
        firmware() * 2,
        as_uf2(program().replace(b"\x07\0CP", b"\0\0\0\0")),
    ],
    "is not CircuitPython": [as_uf2(bytes(4096))],
    "is CircuitPython 9:": [firmware(version="9.2.8")],
    "is CircuitPython 11:": [firmware(version="11.0.0-alpha.1")],
    "cannot take one file": [as_uf2(program(), SAMD51), firmware(more=b"CPSAVES\0")],
    "already holds a drive": [one_file.join(firmware(), FILES, None, "")],
}


@pytest.mark.parametrize("fault", REFUSED)
def test_a_wrong_file_is_refused_by_name(fault, refusal):
    for file in REFUSED[fault]:
        Path("download.uf2").write_bytes(file)
        said = refusal("build", "--firmware", "download.uf2")
        assert said.startswith("lightdial: download.uf2 ") and fault in said


def test_firmware_for_another_board_is_refused_with_the_right_ones_address(refusal):
    Path("cp.uf2").write_bytes(firmware())
    assert refusal("build", "--firmware", "cp.uf2", "--board", "raspberry_pi_pico_w") == (
        "lightdial: cp.uf2 is for the Raspberry Pi Pico, not the Raspberry Pi Pico W: download"
        " CircuitPython 10 from https://circuitpython.org/board/raspberry_pi_pico_w/\n"
    )


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--firmware cp.uf2 -o cp.uf2", "is the firmware itself"),
        ("--firmware cp.uf2 -o notes.txt", "a file's name such as clock.uf2"),
        ("--firmware cp.uf2 -o RPI-RP2/clock.uf2", "is a board"),
        ("--firmware cp.uf2 --board m0", "is for RP2040 and RP2350"),
        ("--firmware cp.uf2 --set BRIGHTNESS=900", "BRIGHTNESS"),
        ("--firmware gone.uf2", "gone.uf2: No such file"),
        ("-o clock.uf2", "add --firmware"),
    ],
)
def test_a_slip_in_the_command_changes_nothing(arguments, said, refusal, write):
    write(".", {"cp.uf2": firmware(), "RPI-RP2/INFO_UF2.TXT": "", "notes.txt": "mine"})
    assert said in refusal("build", *arguments.split())


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"big": bytes(1 << 20)}, "do not fit the Raspberry Pi Pico's drive of 1024 KB"),
        ({"faces/why?.py": b""}, r"cannot have the name 'faces/why\?.py'"),
        ({"faces/a.py": b"", "Faces/b.py": b""}, "cannot tell faces from Faces"),
    ],
)
def test_files_that_a_drive_cannot_hold_are_refused(files, said):
    with pytest.raises(CommandError, match=said):
        one_file.join(firmware(), files, None, "cp.uf2")


def test_the_drive_is_the_folder_that_build_writes(succeeds, tree):
    Path("cp.uf2").write_bytes(firmware())
    said = succeeds("build", "seven-segment", "--firmware", "cp.uf2", "--set", "TIMEZONE=UTC")
    assert "replaces everything" in said and "set-time" in said and "password" not in said
    succeeds("build", "seven-segment", "-o", "folder", "--set", "TIMEZONE=UTC")
    folder = tree("folder")
    del folder[".lightdial-build"]
    assert folder.items() <= files_on(drive_in("clock.uf2")).items()


def test_a_pico_w_is_known_by_its_firmware_and_gets_this_computers_zone(
    succeeds, mock_mpy_cross, monkeypatch
):
    monkeypatch.setenv(compiler.VARIABLE, str(mock_mpy_cross))
    monkeypatch.setattr(compiler, "compile_module", lambda *_, **__: b"C\6")
    monkeypatch.setattr(tzlocal, "get_localzone_name", lambda: "Asia/Tokyo")
    Path("cp.uf2").write_bytes(firmware("raspberry_pi_pico_w"))
    network = "--set", "WIFI_SSID=home", "--set", "WIFI_PASSWORD=swordfish99"
    said = succeeds("build", "wifi-ring", "--firmware", "cp.uf2", *network)
    assert "holds the Wi-Fi password" in said and "swordfish99" not in said
    files = files_on(drive_in("clock.uf2", "raspberry_pi_pico_w"))
    written = tomllib.loads(files["settings.toml"].decode())
    assert (written["TIMEZONE"], written["WIFI_PASSWORD"]) == ("Asia/Tokyo", "swordfish99")
    assert "lib/lightdial/faces/dial.mpy" in files


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_password_is_noticed_however_the_settings_were_saved(encoding):
    assert len(one_file.warnings({"settings.toml": 'wifi_password="x"'.encode(encoding)})) == 2
