"""The rules that keep the board code plain, and the full clock free of its drive."""

import re

import pytest

from builds import options
from lightdial_tools import drive
from lightdial_tools.simulator import board_for
from watching import click, hold, is_lit

PACKAGE = drive.ROOT / drive.PACKAGE
OWN_FACES = {
    "faces/own.py": """\ufeffCANVAS = "matrix"
SETTINGS = {"OWN_COLOR": 0}
def draw(matrix, now):
    now.memory[0] = 1
    matrix.text("1", 0, 0)
    matrix.text("1", 0, 0, large=True)
    matrix.dissolve(0.5)
""".encode(),
    "faces/own_broken.py": 'CANVAS = "text"\ndef draw(text, now): 1 / 0\n',
    "faces/own_ring.py": 'CANVAS = "ring"\ndef draw(ring, now): ring.dot(now.timer.ms, 255)\n',
}


def test_there_are_at_most_ten_modules_at_the_top():
    assert 0 < len(list(PACKAGE.glob("*.py"))) <= 10


def test_the_check_of_imports_sees_every_folder():
    """It passes over one that has no __init__.py."""
    folders = {path.parent for path in PACKAGE.rglob("*.py")}
    assert [folder for folder in folders if not (folder / "__init__.py").exists()] == []


def test_only_the_small_clock_minds_the_heap():
    found = [
        f"{path.relative_to(PACKAGE)}: {line.strip()}"
        for path in PACKAGE.rglob("*.py")
        if "small" not in path.relative_to(PACKAGE).parts
        for line in path.read_text(encoding="utf-8").splitlines()
        if re.search(r"gc\.collect|small heap|SAMD21.*heap|\b(spare|call)\(|\bParts\b", line)
    ]
    assert found == []


def go_through_everything(sim):
    main = len(sim.circuit.buttons) // 2
    for _ in range(len(drive.built_in_faces()) + len(OWN_FACES)):
        click(sim, 0)
        if len(sim.circuit.buttons) == 1 and sim.drive_reads[-1:] in (
            [f"{drive.PACKAGE}faces/{name}.py"] for name in ("timer", "stopwatch", "alarm")
        ):
            hold(sim)
            hold(sim)
    hold(sim, main)
    hold(sim, 0, seconds=1.5)
    click(sim, main, times=7)
    for chip in sim.circuit.chips.values():
        sim.schedule(0, chip.unplug)
        sim.schedule(12, chip.plug)
    sim.send("time?\nset 20808 25195000 3\n")  # a Monday, just before seven
    sim.circuit.battery_mv = 3400
    sim.circuit.sda_stuck = 7
    sim.run(16)
    click(sim, main)
    sim.stride_ms = 250
    sim.run(60)
    sim.stride_ms = 0
    if sim.resets == []:
        click(sim, main)


@pytest.mark.parametrize("own_faces", [OWN_FACES, {}], ids=["own faces", "built-in faces"])
@pytest.mark.parametrize("build", ["pico", "pico linked"])
@pytest.mark.parametrize("example", drive.examples())
def test_once_started_the_full_clock_reads_nothing_but_faces(example, build, own_faces, simulate):
    settings = {"FACE": None, "OWN_COLOR": "red", "SLEEP_MODE": "light", "POWER_OFF_PIN": None}
    files = options(build, own_faces)["files"]
    sim = simulate(example, settings, files, board=board_for(example))
    sim.run(0.5)
    assert "Lightdial 1." in sim.console and is_lit(sim)
    sim.drive_reads.clear()
    go_through_everything(sim)
    assert sim.console.count("Lightdial 1.") == 1 and "rtc\n" in sim.console
    # A look at one file of the package tells a broken face from a drive that falters.
    allowed = r"(lib/lightdial/)?faces\b|lib/lightdial/storage/drive\.py"
    allowed += r"|lib/lightdial/(canvas|timekeeping/sky)\b"  # loaded with a face that needs them
    if own_faces:
        allowed += r"|lib/lightdial/(plugins/(memory|recoded)|settings|storage/lines)\b"
    assert {path for path in sim.drive_reads if not re.match(allowed, path)} == set()


def test_a_plain_ring_loads_nothing_that_it_cannot_use(simulate):
    sim = simulate(None, {"DISPLAY": "neopixel"})
    sim.run(0.5)
    for _ in drive.built_in_faces():
        click(sim)
    unused = r"alarms/(?!__init__)|network/|fonts/|word_grid|face_keys|sleep|asyncio|adafruit_ds"
    assert any("controls/editor" in path for path in sim.drive_reads)
    assert [path for path in sim.drive_reads if re.search(unused, path)] == []
