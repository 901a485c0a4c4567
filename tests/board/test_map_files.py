"""Users' maps of panels and strip digits: as they are saved, and with their faults."""

import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lightdial_tools import cli
from lightdial_tools.simulator import Simulator
from watching import complaints, face, shows, text

PANEL = {"DISPLAY": "panel", "PANEL_MAP": "ledmap.json", "FACE": "digits"}
DIGITS = {"DISPLAY": "stripdigits", "STRIPDIGITS_MAP": "digits.txt", "FACE": "digits"}
PICO = "Raspberry Pi Pico with rp2040\r\n"
NO_DOT = 0x5555
SMALL = '{"n": "Küche •[1], \\"a\\"",\n"map": [3, -1, 0,\n[1, 5], 2, 6],\n"width": 3, "height": 2}'
SHUFFLED = random.Random(1).sample(range(128), 128)
WHOLE = json.dumps({"width": 16, "height": 8, "map": SHUFFLED}, indent=1)  # LEDs from line 5
# Every digit is wired its own way, the first has only two segments, and the colon comes last.
IRREGULAR = "# 12 hours\n1b = 0-1\n1C: 3 - 2\n" + "".join(f"1{s} = none\n" for s in "adefg")
for _first, _digit, _order in (10, 2, "gfedcba"), (30, 3, "abcdefg"), (50, 4, "bafgcde"):
    for _place, _letter in enumerate(_order):
        IRREGULAR += f"{_digit}{_letter} = {_first + 2 * _place}, {_first + 2 * _place + 1}\n"
IRREGULAR += "colon = 70, 72  # 71 is behind the case\n"


@pytest.fixture(scope="module")
def read():
    """The board's own reader of ledmap.json: its size, its map and its lines."""
    with Simulator(wiring={"DISPLAY": []}) as sim:

        def read(content):
            sim.drive.write("faces/m.json", content)
            before = len(sim.console)
            *size, dots = sim.load("lightdial.displays.panel.ledmap").read("m.json", 2, 2)
            return tuple(size), dots and list(dots), sim.console[before:].splitlines()

        yield read


def started(simulate, keys, content):
    name = keys.get("PANEL_MAP") or keys["STRIPDIGITS_MAP"]
    sim = simulate(None, keys, {f"faces/{name}": content})
    sim.run(0.3)
    return sim


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("coding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_ledmap_is_read_however_it_was_saved(read, coding, ending):
    content = SMALL.replace("\n", ending)
    assert read(content.encode(coding)) == ((3, 2), [2, 3, 4, 0, NO_DOT, 3, 5], [])
    assert "m.json line 3: LED 3 is" in read(content.replace("2, 6", "3, 6").encode(coding))[2][0]


def test_a_ledmap_with_no_size_takes_the_keys(read):
    assert read('{"map":[0,1,3,2]}') == ((2, 2), [0, 1, 3, 2], [])


def test_numbers_may_have_quotes_or_a_point(read):
    assert read('{"width": 1.0, "height": "3", "map": ["1", -1.0, 0.0]}') == ((1, 3), [2, 0], [])


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-9, 9) | st.text(max_size=30),
    lambda inner: st.lists(inner) | st.dictionaries(st.sampled_from(["map", "width", "n"]), inner),
    max_leaves=6,
)


@settings(max_examples=40)
@given(st.permutations([*range(6), -1, -1]), JSON, st.sampled_from([None, 0, 4]), st.booleans())
def test_any_json_with_a_map_in_it_gives_that_map(read, leds, other, indent, is_sorted):
    content = {"width": 4, "other": other, "map": leds, "height": 2}
    written = json.dumps(content, indent=indent, sort_keys=is_sorted, ensure_ascii=False)
    assert read(written.encode()) == ((4, 2), [leds.index(led) for led in range(6)], [])


@settings(max_examples=150)
@given(st.integers(0, 60), st.integers(0, 4), st.text('{}[],:"-7 x', max_size=3))
def test_whatever_is_not_json_gets_one_line(read, at, cut, put):
    content = '{"n": ["a", {}], "map": [3, -1, [1, 5], 2], "width": 2, "m": {"a": true}}'
    content = content[:at] + put + content[at + cut :]
    said = read(content.encode())[2]
    try:
        json.loads(content)
    except ValueError:
        assert said
    assert len(said) <= 1 and all(line.startswith("faces/m.json") for line in said)


@pytest.mark.parametrize(
    ("content", "words", "is_used"),
    [
        (WHOLE, None, True),
        (WHOLE.replace(" 16,", ' "16",').replace("3,", "3.0,"), None, True),
        (WHOLE.replace(f" {SHUFFLED[1]},", f" {SHUFFLED[0]},"), "line 6: LED 34 is used tw", True),
        (WHOLE.replace(f" {SHUFFLED[0]},", " 1024,"), "line 5: there is no LED 1024", True),
        (WHOLE.replace(f" {SHUFFLED[0]},", " \u22121,"), "line 5: the JSON is broken", True),
        (WHOLE.replace(f" {SHUFFLED[0]},", f" {SHUFFLED[0]}"), "line 6: the JSON is broken", True),
        (WHOLE.replace("\n ]", ",\n ]"), "line 133: the JSON is broken at ]", True),
        (WHOLE.replace("\n ]", ", 128]"), "has 129 dots, but 16 by 8 makes 128", True),
        (WHOLE.replace('"', "'"), "line 2: the JSON is broken", True),
        (WHOLE[:-2], "the JSON stops short", True),
        (WHOLE[:200], "the JSON stops short", False),
        (WHOLE.replace('t": 8', 't": 16'), "has 128 dots, but 16 by 16 makes 256", False),
        (WHOLE.replace('t": 8', 't": 0'), "line 3: height cannot be 0", False),
        (WHOLE.replace('t": 8', 't": 65'), "1024 at most", False),
        (WHOLE + " " * 65536, "64 KB at most", False),
        ("", "it has no LEDs", False),
        ("{\\rtf1 " + WHOLE, "rich text", False),
        (b"\0" * 600, "not plain text", False),
        (None, "no such file", False),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_ledmap_gets_one_line_and_the_time_still_shows(simulate, content, words, is_used):
    sim = started(simulate, PANEL, content)
    said = complaints(sim)
    assert len(said) == bool(words) and all(words in it and "ledmap.json" in it for it in said)
    assert shows(sim.displays[0], 10, 12)
    colours, rows = sim.circuit.panel.colours + [[]] * 128, sim.displays[0]["rows"]
    assert ("".join(".#"[any(colours[led])] for led in SHUFFLED) == "".join(rows)) == is_used


def test_a_ledmap_can_be_turned_and_its_holes_are_known(simulate):
    files = {"ledmap.json": SMALL.encode()} | face("matrix", "c[0, 0] = c[0, 2] = 1")
    sim = simulate(None, PANEL | {"FACE": "mine", "PANEL_ROTATION": 90, "PANEL_SKIP": 1}, files)
    sim.run(0.3)
    assert [led for led, colour in enumerate(sim.circuit.panel.colours) if any(colour)] == [1, 4]
    assert sim.displays[0]["rows"] == ["#.", "..", "#."] and sim.displays[0]["holes"] == [[0, 1]]


@pytest.mark.parametrize("keys", [PANEL, DIGITS], ids=["panel", "digits"])
def test_a_drive_that_falters_is_not_taken_for_a_bad_map(simulate, keys):
    sim = simulate(None, keys, {"faces/ledmap.json": WHOLE, "faces/digits.txt": IRREGULAR})
    sim.falter(1, paths="faces/*.[jt]*")
    sim.falter(1, paths="*/storage/drive.py", start=0.0001)
    sim.run(8)
    assert shows(sim.displays[0], 10, 12) and "faces/" not in sim.console


@pytest.mark.parametrize("coding", ["utf-8", "utf-16"])
def test_irregular_strip_digits(simulate, coding):
    sim = started(simulate, DIGITS, IRREGULAR.encode(coding))
    lit = [led for led, colour in enumerate(sim.circuit.stripdigits.colours) if any(colour)]
    two = [50, 51, 52, 53, 56, 57, 60, 61, 62, 63]
    assert lit == [0, 1, 2, 3, *range(12, 24), 32, 33, 34, 35, *two, 70, 72]
    assert text(sim) == "10:12" and complaints(sim) == []


def test_a_file_that_names_six_digits_has_six(simulate):
    parts = [digit + letter for digit in "654321" for letter in "abcdefg"] + ["colon2", "colon 1"]
    sim = started(simulate, DIGITS, "\n".join(f"{part} = {n}" for n, part in enumerate(parts)))
    assert text(sim) == "10:12:37" and complaints(sim) == []


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (IRREGULAR.replace("3a = 30, 31", "3a = 30, 1"), "line 16: LED 1 is used twice"),
        (IRREGULAR.replace("3a = 30, 31", "3a = 30-2000"), "line 16: there is no LED 30-2000"),
        (IRREGULAR.replace("3a = 30, 31", "3a ="), "line 16: 3a has no LEDs"),
        (IRREGULAR.replace("3a = 30, 31", "3h = 30"), "line 16: it names no segment"),
        (IRREGULAR.replace("3a = 30, 31", ""), ": 3a is missing"),
        (WHOLE, "line 1: it names no segment"),
        (None, "no such file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_of_digits_gets_one_line_and_the_time_still_shows(simulate, content, words):
    sim = started(simulate, DIGITS, content)
    [line] = complaints(sim)
    assert words in line and "digits.txt" in line and text(sim) == "10:12"


def test_the_commands_take_a_projects_map_along(tmp_path, capsys):
    (tmp_path / "faces").mkdir()
    (tmp_path / "settings.toml").write_text('DISPLAY = "panel"\nPANEL_MAP = "ledmap.json"\n')
    (tmp_path / "faces/ledmap.json").write_text(WHOLE, "utf-16")
    assert not cli.main(["build", str(tmp_path), "-o", str(tmp_path / "out")])
    assert (tmp_path / "out/faces/ledmap.json").read_text("utf-16") == WHOLE
    assert not cli.main(["wiring", str(tmp_path), "-o", str(tmp_path / "wiring.svg")])
    assert "LED panel, 16 by 8" in capsys.readouterr().out
    (board := tmp_path / "CIRCUITPY").mkdir()
    (board / "boot_out.txt").write_text("Adafruit CircuitPython 10.2.1 on 2026-05-13; " + PICO)
    assert not cli.main(["install", str(board), "--from", str(tmp_path)])
    assert (board / "faces/ledmap.json").read_text("utf-16") == WHOLE
    capsys.readouterr()
    assert not cli.main(["render", str(board), "--at", "2026-12-18T10:12:37Z", "-o", "-"])
    [seen] = json.loads(capsys.readouterr().out)["displays"]
    assert len(seen["rows"]) == 8 and "#" in "".join(seen["rows"])
    (tmp_path / "faces/ledmap.json").write_text(WHOLE[:-2])
    assert cli.main(["check", str(tmp_path)])
    assert "faces/ledmap.json: the JSON stops short" in capsys.readouterr().out
