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
    with Simulator(example, settings, files, AT, rtc="ds3231") as sim:
        sim.circuit.rtc.temperature = 21.5
        sim.run(3.5)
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
    clock.run(4)
    dark = "." * 11
    wanted = ["##.###.....", "####.......", dark, ".......####", *[dark] * 5, "####......."]
    assert (clock.displays[0]["rows"], complaints(clock)) == (wanted, [])


def test_a_bad_layout_is_named_with_its_line(boot):
    files = {"faces/own.txt": "# mine\n12:00 = it is noon"}
    clock = boot(example="word-clock", settings={"LAYOUT": "own.txt"}, files=files, rtc="ds3231")
    clock.run(4)
    [line] = complaints(clock)
    assert line.startswith("faces/own.txt line 2: the grid has no NOON") and is_lit(clock)
