"""An update brings what is newer, and says where the board and the computer differ."""

import pytest
import tzlocal

from lightdial_tools import drive
from lightdial_tools.drive import released

BANNER = "Adafruit CircuitPython 10.2.1 on 2026-05-13; Raspberry Pi Pico with rp2040\r\n"
RELEASES = sorted(drive.ROOT.glob("tests/promises/release_*"))
CODE_OF_1_0 = (RELEASES[0] / "code.py").read_bytes()
CODE = (drive.ROOT / "code.py").read_bytes()


@pytest.fixture
def board(write):
    return write("CIRCUITPY", {"boot_out.txt": BANNER, "code.py": CODE})


@pytest.mark.parametrize("name", drive.ENTRY_POINTS)
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_the_programs_of_every_release_are_known(release, name, monkeypatch, write):
    monkeypatch.setattr(released, "ROOT", write("later", {name: "# quite different"}))
    program = (release / name).read_bytes()
    assert released.is_unedited(name, program)
    assert released.is_unedited(name, program.replace(b"\n", b"\r\n"))
    assert not released.is_unedited(name, program + b"print()\n")


def test_an_unedited_code_py_is_replaced_and_the_time_is_left_alone(board, succeeds, write):
    write(board, {"code.py": CODE_OF_1_0})
    copy = write("copy", {"code.py": CODE_OF_1_0, "settings.toml": "HOURS = 12"})
    report = succeeds("install", board, "--from", copy)
    assert (board / "code.py").read_bytes() == CODE
    assert "Replaced code.py" in report and "set-time" not in report
    assert not (board / "backup").exists()
    write(copy, {"settings.toml": "HOURS = 24"})
    assert succeeds("install", board, "--from", copy).endswith("The rest is up to date.\n")


def test_the_users_own_code_py_replaces_an_unedited_one(board, succeeds, write):
    mine = write("mine", {"code.py": b"import chime\n" + CODE})
    succeeds("install", board, "--from", mine)
    assert (board / "code.py").read_bytes().startswith(b"import chime")


@pytest.mark.parametrize(
    ("local", "said"),
    [
        ('HOURS = 24\nWIFI_PASSWORD = "secret two"\nMINE = 1', "in HOURS, WIFI_PASSWORD, MINE."),
        ("HOURS = 12\nsecret\nsecret two = 3", "settings.toml in WIFI_PASSWORD."),
        ("# again\nwifi_password = 'secret one'\r\nHOURS=12".encode("utf-16"), "settings.toml. "),
    ],
    ids=["edited", "broken", "the same"],
)
def test_kept_settings_are_compared_with_the_computers(local, said, board, succeeds, write):
    write(board, {"settings.toml": 'HOURS = 12\nWIFI_PASSWORD = "secret one"'})
    write(".", {"settings.toml": local})
    report = succeeds("install", board)
    assert said in report and "secret" not in report.lower()


@pytest.mark.parametrize(
    ("folder", "zone", "is_said"),
    [
        ("mine", "Europe/London", True),
        ("CIRCUITPY", "Europe/London", True),
        ("CIRCUITPY", "Europe/London, US/Central", False),
    ],
)
def test_a_zone_that_is_not_the_computers_is_pointed_out(
    folder, zone, is_said, board, succeeds, write, monkeypatch
):
    monkeypatch.setattr(tzlocal, "get_localzone_name", lambda: "America/Chicago")
    settings = drive.with_settings('DISPLAY = "dotstar, segments"', {"TIMEZONE": zone})
    write("mine", {"settings.toml": "HOURS = 12"})
    write(folder, {"settings.toml": settings})
    report = succeeds("install", board, "--from", "mine")
    assert ('put TIMEZONE = "America/Chicago" in' in report) == is_said
    assert (board / "settings.toml").read_text() == settings
