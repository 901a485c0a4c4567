"""The common displays and the newer faces on real CircuitPython, read at the chips' pins."""

from datetime import UTC, datetime

import pytest

from lightdial_emulator.reading import complaints, is_lit, shows
from lightdial_tools.simulator import Simulator

pytestmark = pytest.mark.firmware

AT = datetime(2026, 12, 18, 10, 12, 30, tzinfo=UTC)
DIGIT_EXAMPLES = ["backpack-clock", "tm1637-clock"]


def keeps_time(clock):
    clock.run_until(lambda: shows(clock.displays[0], 10, 12), 20, 0.05)
    clock.run(2)  # past the first check of the RTC, for which a SAMD21 stops drawing
    clock.circuit.displays[0].unplug()
    clock.run(1.5)
    clock.circuit.displays[0].plug()
    clock.run_until(lambda: shows(clock.displays[0], 10, 12), 1.2, 0.05)
    [line] = complaints(clock)
    assert "answer" in line


@pytest.mark.parametrize("example", DIGIT_EXAMPLES)
def test_digits_on_a_pico(boot, example):
    keeps_time(boot(example=example, at=AT))


@pytest.mark.parametrize("example", DIGIT_EXAMPLES)
def test_digits_on_a_samd21(boot, image, example):
    keeps_time(boot(image, example, at=AT))


def test_the_max7219_strip(boot):
    clock = boot(example="max7219-clock", at=AT)
    clock.run(3.5)
    assert clock.displays[0]["rows"] == [
        "................................",
        "..#.###.......#.###.....###.###.",
        ".##.#.#......##...#.......#...#.",
        "..#.#.#..#....#...#..#....#...#.",
        "..#.#.#.......#.###.....###.###.",
        "..#.#.#..#....#.#....#....#...#.",
        "..#.#.#.......#.#.........#...#.",
        "..#.###.......#.###.....###.###.",
    ]
    assert complaints(clock) == []


@pytest.mark.parametrize(
    ("example", "settings"),
    [
        ("word-clock", {"LANGUAGE": "de"}),
        (
            "word-clock",
            {"LANGUAGE": "it", "PANEL_LEDS_PER_DOT": 2, "PANEL_MINUTE_LEDS": "0, 9, 2, 223"},
        ),
        ("word-clock", {"LAYOUT": "own.txt"}),
        (None, {"DISPLAY": "panel", "FACE": "analog"}),
        (None, {"DISPLAY": "panel", "FACE": "binary"}),
        (None, {"DISPLAY": "max7219", "FACE": "temperature"}),
    ],
)
def test_a_face_draws_what_it_does_in_the_simulator(boot, example, settings):
    files = {"faces/own.txt": "\ufeff# für mich\r\n10:10 = IT IS TEN\r\n"}
    clock = boot(example=example, settings=settings, files=files, at=AT, rtc="ds3231")
    clock.circuit.rtc.temperature = 21.5
    clock.run(3.5)
    late_s = clock.run_until(lambda: "Lightdial 1." in clock.console, step_s=1)
    with Simulator(example, settings, files, AT, rtc="ds3231") as sim:
        sim.circuit.rtc.temperature = 21.5
        sim.run(3.5 + late_s)
        assert clock.displays[0]["rows"] == sim.displays[0]["rows"]
    assert is_lit(clock) and complaints(clock) == []


@pytest.mark.parametrize(
    ("display", "name"),
    [
        *(("matrix", name) for name in ("analog", "binary", "city", "sand", "temperature")),
        *(("dotstar", name) for name in ("pendulum", "rainbow")),
    ],
)
def test_the_newer_faces_fit_a_samd21(boot, feather, display, name):
    clock = boot(feather, settings={"DISPLAY": display, "FACE": name})
    clock.run_until("Lightdial", 20, 0.1)
    clock.run(2)
    assert is_lit(clock) and complaints(clock) == []


def test_a_layout_is_read_as_it_was_typed(boot):
    rows = "eskistafünf zehnzwanzig dreiviertel vorfunknach halbaelfu\u0308nf einsxamzwei"
    rows += " dreipmjvier sechs##acht siebenzwölf zehneunkuhr"
    layout = "# für mich\r" + "".join(f'"{row}",\r' for row in rows.split())
    files = {"faces/own.txt": layout.encode("utf-16")}
    settings = {"LAYOUT": "own.txt", "LANGUAGE": "de", "TIMEZONE": "UTC"}
    clock = boot(example="word-clock", settings=settings, files=files, at=AT, rtc="ds3231")
    clock.run_until("Lightdial 1.", step_s=0.1)
    dark = "." * 11
    wanted = ["##.###.....", "####.......", dark, ".......####", *[dark] * 5, "####......."]
    assert (clock.displays[0]["rows"], complaints(clock)) == (wanted, [])


def test_a_bad_layout_is_named_with_its_line(boot):
    files = {"faces/own.txt": "# mine\n12:00 = it is noon"}
    clock = boot(example="word-clock", settings={"LAYOUT": "own.txt"}, files=files, rtc="ds3231")
    clock.run(4)
    [line] = complaints(clock)
    assert line.startswith("faces/own.txt line 2: the grid has no NOON") and is_lit(clock)


def test_modules_that_are_wired_or_mounted_another_way(boot):
    settings = {"DISPLAY": "tm1637, backpack, segments", "FACE": "digits", "TM1637_DIGITS": 6}
    settings |= dict.fromkeys(("TM1637_ROTATION", "BACKPACK_ROTATION", "SEGMENTS_ROTATION"), 180)
    settings |= {"LIGHT_PIN": "GP26", "LIGHT_REVERSED": True, "BRIGHTNESS": 100}
    clock = boot(settings=settings, at=AT)
    clock.circuit.light = 1
    clock.run_until(lambda: clock.displays[0]["text"] == "10'12'36", 10, 0.1)
    assert [(shot["text"], shot["brightness"]) for shot in clock.displays[1:]] == [
        ("10:12", 255)
    ] * 2
    assert complaints(clock) == []


def test_mirrored_max7219_modules(boot):
    files = {"faces/dot.py": 'CANVAS = "matrix"\ndef draw(matrix, now):\n    matrix[1, 0] = 1\n'}
    clock = boot(
        example="max7219-clock", settings={"FACE": "dot", "MAX7219_MIRROR": True}, files=files
    )
    clock.run_until("Lightdial 1.", 20, 0.1)
    assert clock.circuit.max7219.chips[3].rows == [0x02] + [0] * 7
    assert clock.displays[0]["rows"][0] == ".#".ljust(32, ".") and complaints(clock) == []


def test_every_language_spells_what_it_does_in_the_simulator(boot):
    code = """
from lightdial.canvas.languages import names
from lightdial.canvas.word_grid import load
for language in names():
    grid = load(language)
    for step in range(12):
        print(language, sorted(grid.cells(step * 13 % 24, step * 5 + step % 5)))
print("done")
"""
    clock = boot(files={"code.py": code})
    clock.run_until("done", 60, 0.5)
    with Simulator(files={"code.py": code}) as sim:
        sim.run(1)
        wanted = sim.console.splitlines()
    assert len(wanted) == 7 * 12 + 1 and complaints(clock)[: len(wanted)] == wanted


def test_a_layout_with_names_and_cells_on_a_pico_w(boot):
    layout = "ilxestxdeux\nmxixdxixune\nmxinuitxhxx\nheurexheure\nmidi = a2 c2 e2 g2\n"
    layout += "noon = midi\nhours = " + "une heure, " * 12 + "\n"
    layout += "".join(f":{minute:02} = il est {{hour}}\n" for minute in range(0, 60, 5))
    settings = {"LAYOUT": "own.txt", "LANGUAGE": "fr", "TIMEZONE": "UTC", "PANEL_HEIGHT": 4}
    files, at = {"faces/own.txt": layout}, AT.replace(hour=12)
    clock = boot("CIRCUITPY_PICO_W_UF2", "word-clock", settings, files, at=at, rtc="ds3231")
    clock.run_until("Lightdial 1.", 20, 0.1)
    wanted = ["##.###.....", "#.#.#.#....", "." * 11, "." * 11]
    assert (clock.displays[0]["rows"], complaints(clock)) == (wanted, [])
