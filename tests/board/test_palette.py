"""PALETTE, and the faces that came with it: their looks, their order and what they cost."""

import re

import pytest

from lightdial_tools import drive
from watching import click, complaints, face, utc

KEYS = (drive.ROOT / drive.PACKAGE / "settings/keys.txt").read_text(encoding="utf-8")
PALETTES = re.search(r"(?m)^PALETTE +choice +face +(.+)", KEYS)[1].split()
SOURCES = {path.stem: path.read_text(encoding="utf-8") for path in drive.built_in_faces()}
OF_1_1 = {path.stem for path in (drive.ROOT / "tests/promises/release_1_1/faces").glob("*.py")}
NEWEST = sorted(SOURCES.keys() - OF_1_1)
RING = {"DISPLAY": "neopixel", "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000, "MARKS": False}
PANEL = {"DISPLAY": "panel", "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000}


def seen(color):
    return pytest.approx([value * value / 255 for value in color.to_bytes(3)], abs=3)


def shown(simulate, settings, files=None, at="03:00:30", **options):
    sim = simulate(None, settings, files, utc(f"2026-12-18T{at}"), **options)
    sim.run(0.1)
    return sim


def faces_read(sim):
    names = [re.match(r"(?:lib/lightdial/)?faces/(\w+)\.py", path) for path in sim.drive_reads]
    return list(dict.fromkeys(name[1] for name in names if name and name[1] != "__init__"))


@pytest.mark.parametrize("name", PALETTES)
def test_each_palette_has_a_warm_hour_and_a_ramp_from_black(pico, name):
    colors = pico.load("lightdial.canvas.palettes").palette(name)
    (red, _, blue), minute = colors.hour.to_bytes(3), colors.minute.to_bytes(3)
    assert red == 255 > blue and minute[1] + minute[2] > sum(colors.hour.to_bytes(3)[1:])
    assert colors[0] == 0 and colors[40].to_bytes(3).count(0) == 2


@pytest.mark.parametrize("name", ["hands", "dots", "comet", "blobs", "aurora", "arc", "rainbow"])
def test_the_hour_has_one_colour_on_every_ring_face(simulate, name):
    sim = shown(simulate, RING | {"FACE": name, "PALETTE": "Ocean"}, at="03:00:00")
    assert sim.displays[0]["pixels"][15] == seen(0xFF7000) and complaints(sim) == []


def test_a_colour_with_a_line_of_its_own_wins(simulate):
    pixels = shown(simulate, RING | {"PALETTE": "ocean", "HOUR_COLOR": "green"}, at="03:00:00")
    assert pixels.displays[0]["pixels"][15] == seen(0x00FF00)
    files = face("matrix", "c[0, 0] = 1")
    for written, wanted in ({}, 0xE0F8FF), ({"PANEL_COLOR": "amber"}, 0xFFA000):
        sim = shown(simulate, PANEL | {"FACE": "mine", "PALETTE": "ocean"} | written, files)
        assert sim.circuit.panel.colours[0] == seen(wanted)


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_a_face_that_had_its_own_palette_key_still_gets_it(simulate, board):
    files = face("text", 'c.write(SETTINGS["PALETTE"])', 'SETTINGS = {"PALETTE": "none"}')
    settings = {"DISPLAY": "segments", "FACE": "mine", "PALETTE": "1234"}
    sim = shown(simulate, settings, files, board=board)
    sim.run(1)
    assert sim.displays[0]["text"] == "1234" and complaints(sim) == []


@pytest.mark.parametrize("name", ["plasma", "fire", "rain", "stars"])
@pytest.mark.parametrize(("width", "height"), [(16, 16), (32, 8)])
def test_the_time_is_all_that_is_white_and_bright_at_night(simulate, name, width, height):
    settings = {"DISPLAY": "panel", "PANEL_WIDTH": width, "PANEL_HEIGHT": height, "BRIGHTNESS": 10}
    top = "from lightdial.canvas.writing import write_time"
    files = face("matrix", "write_time(c, now, outline=255)", top)
    alone, sim = (shown(simulate, settings | {"FACE": each}, files) for each in ("mine", name))
    sim.run(0.5)
    leds = sim.circuit.panel.colours
    white = [min(led) > max(map(max, leds)) / 2 for led in leds]
    assert white == [any(led) for led in alone.circuit.panel.colours]


def test_the_library_knows_the_canvas_of_each_new_face(pico):
    newest_canvas = pico.load("lightdial.plugins.library").newest_canvas
    known = {name: newest_canvas(name, []) for name in SOURCES}
    wanted = {name: re.search(r'CANVAS = "(\w+)"', SOURCES[name])[1] for name in NEWEST}
    assert known == dict.fromkeys(OF_1_1) | wanted, "see plugins/library.py"
    assert all("\nFULL_ONLY" in SOURCES[name] for name in NEWEST)


def test_a_samd21_asks_for_every_face_that_it_can_run(pico):
    small = sorted(name for name, source in SOURCES.items() if "\nFULL_ONLY" not in source)
    assert pico.load("lightdial.storage.drive").face_names(True) == small


def test_the_library_knows_what_every_face_needs_of_a_display(pico):
    least_canvas = pico.load("lightdial.plugins.order").least_canvas
    for name, source in SOURCES.items():
        canvas = "text" if "\nALSO_ON_TEXT" in source else re.search(r'CANVAS = "(\w+)"', source)[1]
        assert (least_canvas(name, []), least_canvas(name, [name])) == (canvas, None), name


def test_new_faces_come_last_and_a_users_face_of_the_same_name_keeps_its_place(simulate):
    files = {"faces/fire.py": face("ring", "c.fill(9)")["faces/mine.py"]}
    sim = shown(simulate, {"DISPLAY": "dotstar", "DOTSTAR_COUNT": 4}, files)
    sim.run(0.5)
    rings = [name for name in NEWEST if 'CANVAS = "ring"' in SOURCES[name]]
    rings.remove("testring")  # which shows only if it is named
    sim.drive_reads.clear()
    click(sim, times=7 + len(rings))
    order = [name for name in faces_read(sim) if name not in OF_1_1 or "Ring" in SOURCES[name]]
    assert order == ["arc", "blobs", "comet", "dots", "fire", "pendulum", "rainbow", *rings]


def test_a_samd21_names_a_new_face_without_loading_any(simulate):
    files = {"lib/lightdial/faces/plasma.py": "print('loaded')"}
    sim = shown(simulate, {"DISPLAY": "matrix", "FACE": "plasma"}, files, board="m0")
    sim.run(1)
    assert "the face plasma needs an RP2040 or larger" in sim.console
    assert "loaded" not in sim.console
    assert "digits" in faces_read(sim) and set(faces_read(sim)) & set(NEWEST) == {"plasma"}


@pytest.mark.parametrize("first", ["plasma", "words", "trail"])
def test_what_a_face_imported_goes_with_it(simulate, first):
    body = 'print(sorted(name for name in sys.modules if "canvas" in name), "loaded")'
    files = face("text", body, "import sys")
    files["faces/trail.py"] = (
        "import lightdial.canvas.shapes\nCANVAS = 'matrix'\n"
        "def draw(c, now): lightdial.canvas.shapes.line(c, 0, 0, 3, 3)"
    )
    sim = shown(simulate, PANEL | {"FACE": f"mine, {first}", "PALETTE": "ice"}, files)
    sim.run(0.5)
    click(sim, times=2)
    lines = complaints(sim)
    assert len(lines) > 2 and len(set(lines)) == 1 and "palettes" not in lines[0]
