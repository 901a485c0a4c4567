"""Each example in docs/faces.md, taken from the page, does what the page says."""

import json
import re
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image

from lightdial_tools import cli, drive
from lightdial_tools.circuit.i2c import Chip
from watching import BLUE, GREEN, RED, click, complaints, face, hold, lit, text, utc

PAGE = (drive.ROOT / "docs" / "faces.md").read_text(encoding="utf-8")
# An example is the file that was last named before it.
EXAMPLES = {
    re.findall(r"`([\w/]+\.py)`", PAGE[: match.start()])[-1]: match[1]
    for match in re.finditer(r"```python\n(.*?)```", PAGE, re.DOTALL)
}
EFFECTS = {name: source for name, source in EXAMPLES.items() if "lightdial.canvas" in source}
FACES = {
    name: EXAMPLES[name] for name in EXAMPLES.keys() - EFFECTS.keys() - {"code.py", "meter.py"}
}


@pytest.fixture(params=["pico", "m0"])
def start(request, simulate):
    def start(**settings):
        sim = simulate(None, settings, FACES, utc("2026-12-18T09:00:30"), request.param)
        sim.run(1)
        assert complaints(sim) == []
        return sim

    return start


def test_every_example_is_tested_here():
    assert PAGE.count("```python") == len(EXAMPLES)
    names = "sweep", "wheel", "bar", "sunny", "room", "nights", "tally", "lava", "trail", "love"
    names += ("pool",)
    faces = {f"faces/{name}.py" for name in names}
    assert set(EXAMPLES) == faces | {"code.py", "meter.py"}  # the meter is in tests/firmware


def test_the_tutorial_draws_two_hands_over_an_arc_in_ten_lines(start):
    sim = start(FACE="sweep", BRIGHTNESS=100)
    pixels = sim.displays[0]["pixels"]
    assert max(range(12), key=lambda led: pixels[led][RED]) == 9
    assert max(range(12), key=lambda led: pixels[led][GREEN]) == 0
    assert lit(sim, BLUE) in (list(range(7)), list(range(8)))  # the eighth is just fading in
    assert len(FACES["faces/sweep.py"].splitlines()) == 10


def test_bar_is_half_full_at_half_a_minute(start):
    rows = start(DISPLAY="matrix", FACE="bar").displays[0]["rows"]
    assert rows == ["." * 16] * 7 + ["#" * 8 + "." * 8]


def test_wheel_has_every_hue_under_white_hands(simulate):
    sim = simulate(None, {"FACE": "wheel", "BRIGHTNESS": 100}, FACES, utc("2026-12-18T09:00:30"))
    sim.run(1)
    pixels = sim.displays[0]["pixels"]
    assert min(pixels[0]) > 150 and min(pixels[9]) > 150
    assert {pixel.index(max(pixel)) for pixel in pixels if min(pixel) == 0} == {RED, GREEN, BLUE}


def test_sunny_has_the_time_beside_the_sun(start):
    addresses = [0x70, 0x71, 0x72]
    rows = start(DISPLAY="matrix", MATRIX_ADDRESSES=addresses, FACE="sunny").displays[0]["rows"]
    assert rows[:4] == [
        "#.....#.................",
        "..###....###...###.###..",
        ".#####...#.#.#.#.#.#.#..",
        "#######..###...#.#.#.#..",
    ]


def test_love_has_a_heart_beside_the_time(simulate):
    sim = simulate(None, {"DISPLAY": "max7219", "FACE": "love"}, EFFECTS)
    sim.run(0.5)
    rows = sim.displays[0]["rows"]
    assert [row[3:10] for row in rows[1:4]] == [".##.##.", "#######", "#######"]
    assert rows[5][15:] == "###.###...###.###" and complaints(sim) == []


@pytest.mark.parametrize("name", ["lava", "trail"])
def test_the_effects_have_the_time_over_a_background_that_moves(simulate, name):
    sim = simulate(None, {"DISPLAY": "panel", "FACE": name}, EFFECTS, utc("2026-12-18T09:00:10"))
    sim.run(0.5)
    before = sim.displays[0]["colors"]
    sim.run(1)
    assert sim.displays[0]["colors"] != before and complaints(sim) == []
    assert any(red for red, _, _ in sim.circuit.panel.colours)


class Aht20(Chip):
    """Always calibrated and never busy, at 21.5 C."""

    def power_up(self):
        pass

    def write(self, data):
        pass

    def read(self):
        return iter(b"\x18" + round((21.5 + 50) / 200 * 2**20).to_bytes(5))


def test_room_reads_a_sensor_through_adafruits_library_and_outlasts_its_loss(simulate):
    library = {"lib/adafruit_ahtx0.py": Path(find_spec("adafruit_ahtx0").origin).read_bytes()}
    sim = simulate(None, {"DISPLAY": "backpack", "FACE": "room"}, FACES | library)
    sim.run(2)
    assert text(sim) == "--°C"
    sim.circuit.chips[0x38] = Aht20(seed=0)
    sim.run(2)
    assert text(sim) == "21.5°" and complaints(sim) == []


def test_the_mask_command_draws_every_letter_at_full_size(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (drive.ROOT / "docs" / "word-clock.md").read_text(encoding="utf-8")
    command = re.search(r"^lightdial (render .+--mask.+)", page, re.MULTILINE)[1].split()
    assert cli.main(command) == cli.main([*command[:-1], "mask.png"]) == 0
    svg = ElementTree.parse("mask.svg").getroot()
    letters = "".join(svg.itertext()).split()
    assert len(letters) == 110 - 4 and "OCLOCK" in "".join(letters)
    with Image.open("mask.png") as png:
        widths_mm = [float(svg.get("width")[:-2]), png.width / png.info["dpi"][0] * 25.4]
    assert widths_mm == pytest.approx([(11 + 2) * 16.67] * 2, abs=0.1)


def test_nights_reads_its_own_key(start):
    assert text(start(DISPLAY="segments", FACE="nights")) == "   7"
    assert text(start(DISPLAY="segments", FACE="nights", PAY_DAY=28)) == "  10"


def test_tally_counts_clicks_and_leaves_on_a_hold(start):
    sim = start(DISPLAY="segments", FACE="tally, digits")
    click(sim, times=3)
    assert text(sim) == "0003"
    hold(sim)
    assert text(sim) == "09:00"


def test_the_render_command_prints_what_is_shown(tmp_path, monkeypatch, capsys):
    (tmp_path / "faces").mkdir()
    (tmp_path / "faces" / "tally.py").write_text(FACES["faces/tally.py"])
    monkeypatch.chdir(tmp_path)
    assert cli.main(re.search(r"^lightdial (render --set .+)", PAGE, re.MULTILINE)[1].split()) == 0
    shown = json.loads(re.search(r'`(\{"kind".+?)`', PAGE)[1])
    assert json.loads(capsys.readouterr().out)["displays"] == [shown]


def test_pool_shows_the_value_that_render_gives_it_for_ten_minutes(tmp_path, monkeypatch, capsys):
    (tmp_path / "faces").mkdir()
    (tmp_path / "faces" / "pool.py").write_text(FACES["faces/pool.py"], encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    command = re.search(r"`lightdial (render .+pool.+)`", PAGE)[1].split()
    for seconds, shown in ("599", "26°"), ("602", "--"):
        assert cli.main([*command, "--for", seconds]) == 0
        assert json.loads(capsys.readouterr().out)["displays"][0]["text"].strip() == shown


def test_the_coroutine_beats_beside_the_clock(simulate):
    sim = simulate(settings={"DISPLAY": "segments"}, files={"code.py": EXAMPLES["code.py"]})
    sim.run(0.6)
    levels = []
    for _ in range(4):
        levels.append(sim.circuit.level("GP0"))
        sim.run(1)
    assert levels == [True, False, True, False]
    assert text(sim) == "10:12"


def test_every_field_that_is_listed_exists(simulate):
    fields = sorted(set(re.findall(r"`(now\.\w+)", PAGE)))
    assert fields
    files = face("text", f"c.number(len([{', '.join(fields)}]))")
    sim = simulate(settings={"DISPLAY": "segments", "FACE": "mine"}, files=files)
    sim.run(1)
    assert int(text(sim)) == len(fields)
