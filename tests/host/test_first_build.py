"""docs/first-build.md, followed step by step."""

import re
import shlex
import tomllib
from pathlib import Path

from boot_loader import files_on
from lightdial_tools import drive
from made_up_firmware import drive_in, firmware

PAGE = (drive.ROOT / "docs/first-build.md").read_text(encoding="utf-8")
COMMANDS = {line.split()[0]: shlex.split(line) for line in re.findall(r"(?m)^lightdial (.+)", PAGE)}


def test_the_parts_are_those_that_wiring_lists(succeeds):
    listed = re.findall(r"(?m)^ +(\d+)  (.+)", succeeds("wiring", COMMANDS["sim"][1]))
    assert listed
    assert sorted(re.findall(r"(?m)^\| (\d+) \| (.+?) \|", PAGE)) == sorted(listed)


def test_the_file_and_every_change_to_it_pass_the_check(succeeds, write):
    Path("circuitpython.uf2").write_bytes(firmware("raspberry_pi_pico2_w"))
    succeeds(*COMMANDS["build"])
    board = write("CIRCUITPY", files_on(drive_in("clock.uf2", "raspberry_pi_pico2_w")))
    settings = board / drive.SETTINGS
    network = re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1]
    changes = re.findall(r"`(\w+ = [^`]+)`", PAGE)
    assert changes
    written = tomllib.loads(network + "\n".join(changes))
    settings.write_text(drive.with_settings(settings.read_text(), written))
    assert succeeds("check", board) == f"{board} has no problems on raspberry_pi_pico2_w.\n"
