"""The linked small clock must do all that its source does, and depend on nothing else."""

import ast
import functools
import os
import re
import struct
from pathlib import Path

import pytest

from lightdial_emulator import FEATHER_M0, XIAO
from lightdial_tools import drive, trees
from lightdial_tools.drive import linker, trial
from lightdial_tools.drive.contents import contents, user_contents
from lightdial_tools.drive.linker import names, units
from lightdial_tools.drive.linker.modules import Package

EXAMPLES = (
    *("tiny-colour-watch", "diffusion-clock", "seven-segment"),
    *("neopixel-ring", "backpack-clock", "tm1637-clock", "world-clock"),
)
FACE = b"""
CANVAS = "ring"
SETTINGS = {"SWEEP_COLOR": 0}

def draw(ring, now):
    ring.dot(position=now.second_hand, color=SETTINGS["SWEEP_COLOR"], tail=now.hour24)
    if now.since(now.stamp) or now.second == 45:
        raise KeyError(now.year, now.month, now.day, now.weekday, now.hours, now.battery)
"""
LOAD = "small.overlay:load"


@functools.cache
def linked():
    return linker.link(contents("m0", None))


def as_linked(own):
    """An overlay that leaves nothing of the simulator's own package."""
    return dict.fromkeys(contents("m0", None)) | linked() | own


def story(sim):
    main = len(sim.circuit.buttons) // 2
    sim.press(0, start=1)
    sim.press(main, start=4, length=1)  # the editor
    sim.press(0, start=6, length=1.5)
    for click in range(7):
        sim.press(main, start=8 + click / 2)
    sim.schedule(13, lambda: sim.send("time?\n"))
    sim.schedule(17, sim.circuit.rtc.unplug if sim.circuit.rtc else sim.reload)
    sim.press(0, start=36)  # by now a watch is asleep
    for _ in range(18):
        sim.run(2.31)
        yield sim.displays, sim.console, bytes(sim.nvm.data)[3:]  # less the build's checksum


def assert_same(simulate, own, **options):
    plain_story, linked_story = (
        list(story(simulate(files=files, board="m0", **options))) for files in (own, as_linked(own))
    )
    assert "Traceback" not in plain_story[-1][1] and "has failed" not in plain_story[-1][1]
    assert linked_story == plain_story


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_behaves_the_same_linked(example, simulate):
    assert_same(simulate, user_contents(Path(example), {}))


@pytest.mark.parametrize("rtc", ["ds1307", "ds3231", "none"])
def test_faults_and_a_users_face_behave_the_same_linked(rtc, simulate):
    settings = b"""
        DISPLAY = "dotstar, matrix"
        FACE = "sweep, digits, timer, comit"
        SWEEP_COLOR = "red"
        TIMEZONE = "+25:00, AEST-10AEDT,M10.1.0,M4.1.0/3"
        HOURZ = 12
        LIGHT_PIN = "A9"
        NIGHT = "9-11"
        BATTERY_PIN = "A2"
        CURRENT_LIMIT_MA = 100
    """
    assert_same(simulate, {"settings.toml": settings, "faces/sweep.py": FACE}, rtc=rtc)


def test_a_users_module_with_the_name_of_one_of_ours_is_left_alone(simulate):
    name = Path(linker.loadables(contents("m0", None))["small.start"].path).stem
    code = f"import {name}, sys, lightdial\ntry: lightdial.run()\n"
    code += f"finally: print(sys.modules['{name}'].X)"
    sim = simulate(files=as_linked({f"{name}.py": b"X = 'mine'", "code.py": code}), board="m0")
    sim.run(2)
    assert any(map(any, sim.displays[0]["pixels"]))
    sim.send("\x03")
    sim.run(0.1)
    assert sim.console.count("mine\n") == 2  # once for each of the two runs


@pytest.mark.parametrize(
    "module", ["unused.py", "small/unused.py", "full/start.py", "network/sntp.py", "sleep/halt.py"]
)
def test_what_the_small_clock_does_not_load_leaves_its_files_the_same(module):
    files = contents("m0", None)
    extra = (
        b"\nclass Unused:\n    def step(self, trim_ppm):\n        self.wait_ms = self.fresh = 1\n"
    )
    files[drive.PACKAGE + module] = files.get(drive.PACKAGE + module, b"") + extra
    assert linker.link(files) == linked()


def test_a_change_to_what_it_does_load_is_seen():
    files = contents("m0", None)
    name = f"{drive.PACKAGE}small/saved.py"
    files[name] = files[name].replace(b"the small clock", b"the little clock")
    assert linker.link(files) != linked()


@pytest.mark.parametrize("module", ["loop", "overlay"])
def test_trees_are_walked_and_copied_as_the_standard_library_does(module):
    tree = ast.parse(contents("m0", None)[f"{drive.PACKAGE}small/{module}.py"])
    nodes = [node for node in ast.walk(tree) if not isinstance(node, ast.expr_context)]
    assert trees.walk(tree) == nodes
    inside = [node for node in nodes if isinstance(node, ast.stmt | ast.ExceptHandler)]
    assert list(trees.statements(tree)) == inside
    twin = trees.clone(tree)
    assert ast.dump(twin, include_attributes=True) == ast.dump(tree, include_attributes=True)
    assert set(nodes).isdisjoint(trees.walk(twin))


def held_units(tree):
    """The names that are assigned a unit or a part of one, rather than the result of a call."""
    for node in ast.walk(tree):
        match node:
            case ast.Assign([target], ast.Attribute(value) | value):
                if isinstance(value, ast.Call) and getattr(value.func, "id", "") == LOAD:
                    yield ast.unparse(target)


@pytest.fixture(scope="module")
def gathered():
    sources = {n.removeprefix(drive.PACKAGE): data for n, data in contents("m0", None).items()}
    package = Package({name: data for name, data in sources.items() if name.endswith(".py")})
    return units.gather(package, ["dotstar"], names.KNOWN)[0]


@pytest.mark.parametrize("module", ["", "small.clock", "small.loop"])
def test_no_variable_of_a_lasting_function_keeps_a_unit_in_memory(module, gathered):
    [tree] = [unit.tree for unit in gathered.values() if unit.module == module]
    assert LOAD in ast.dump(gathered["__init__.py"].tree)
    assert list(held_units(tree)) == []


def test_the_guard_sees_a_unit_that_is_kept():
    tree = ast.parse("a = load('x').f\nb = load('x')\nc = load('x').f()")
    for node in ast.walk(tree):
        if getattr(node, "id", "") == "load":
            node.id = LOAD
    assert list(held_units(tree)) == ["a", "b"]


@pytest.mark.parametrize("variable", [FEATHER_M0, XIAO])
def test_each_name_that_is_taken_to_be_in_flash_is_in_the_firmware(variable):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} is not set")
    uf2 = Path(os.environ[variable]).read_bytes()
    blocks = (uf2[start : start + 512] for start in range(0, len(uf2), 512))
    flash = b"".join(block[32:][: struct.unpack_from("<I", block, 16)[0]] for block in blocks)
    assert [name for name in names.IN_FLASH if name.encode() + b"\0" not in flash] == []


def test_a_pair_is_assigned_without_the_brackets_that_would_allocate_it():
    source = b"".join(linked().values())
    assert re.search(rb"(?m)^ +[\w.]+, [\w.]+ = [^(\n]+, .+$", source)
    assert not re.search(rb"(?m)^ +\w+, \w+ = \([^()]+, [^()]+\)$", source)


def test_linking_takes_out_names_and_modules():
    def spellings(files):
        paths = [path for path in files if linker.is_linked(path) and path.endswith(".py")]
        nodes = [node for path in paths for node in ast.walk(ast.parse(files[path]))]
        return {getattr(node, "attr", None) or getattr(node, "arg", None) for node in nodes}

    files = contents("m0", None)
    assert "lib/lightdial/full/start.py" in files.keys() - linked().keys()
    assert "wait_ms" in spellings(files) - spellings(linked())
    assert {"hour", "dissolve", "tail"} <= spellings(linked())


@pytest.mark.parametrize("example", sorted(drive.examples().keys() - {*EXAMPLES}))
def test_no_other_example_suits_samd21(example):
    assert trial.complaints(user_contents(Path(example), {}), "m0")
