"""The two pages of the manual that are about the commands."""

import re
import shlex

import pytest

from lightdial_tools import cli, drive
from lightdial_tools.commands import COMMANDS
from lightdial_tools.drive import volume
from lightdial_tools.simulator.boards import BOARDS

COMMANDS_PAGE = (drive.ROOT / "docs/commands.md").read_text(encoding="utf-8")
INSTALLING_PAGE = (drive.ROOT / "docs/installing.md").read_text(encoding="utf-8")
BANNER = "Adafruit CircuitPython 10.2.1 on 2026-05-13; Raspberry Pi Pico with rp2040\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_each_option_that_is_shown_exists(command, capfd):
    [usage, *_] = re.findall(rf"^lightdial {command}\b.*", COMMANDS_PAGE, re.MULTILINE)
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    option = r"(?<![\w-])--?[a-z][a-z-]*"
    helped = capfd.readouterr().out
    assert {*re.findall(option, usage)} <= {*re.findall(option, helped)}
    for argument in re.findall(r"\[(?:--from )?(?:DRIVE|PATH)\]", usage):
        assert argument in " ".join(helped.split())


@pytest.mark.parametrize("line", re.findall(r"^lightdial (.+)", INSTALLING_PAGE, re.MULTILINE))
def test_each_install_works_as_printed(line, succeeds, write, monkeypatch):
    board = write("CIRCUITPY", {"boot_out.txt": BANNER})
    monkeypatch.setattr(volume, "mounted", lambda: [board])
    succeeds(*shlex.split(line))
    assert "no problems" in succeeds("check")


def test_the_table_of_boards():
    rows = re.findall(r"\| `(\w+)` \| (\S+) \| ([\d.]+) ([KM])B \| (.+) \|", INSTALLING_PAGE)
    assert {row[0] for row in rows} == {board.id for board in BOARDS.values()}
    for name, chip, size, unit, crystal in rows:
        board = BOARDS[name]
        assert (chip.replace("-", "").lower(), crystal == "yes") == (
            board.chip.name,
            board.has_crystal,
        )
        assert float(size) * (1 << {"K": 10, "M": 20}[unit]) == pytest.approx(
            board.drive_bytes, 0.02
        )
