"""The backpacks, the TM1637 and the MAX7219, as their chips' models show them."""

import pytest

from watching import click, complaints, face, hold, is_lit, text, utc

SEVEN = {"DISPLAY": "backpack"}
FOURTEEN = {"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14}
COLON = {"DISPLAY": "tm1637"}
POINTS = {"DISPLAY": "tm1637", "TM1637_POINTS": True}
SIX = {"DISPLAY": "tm1637", "TM1637_DIGITS": 6}
CHAIN = {"DISPLAY": "max7219"}
BUILDS = [(display, board) for display in (SEVEN, COLON) for board in ("pico", "m0")]
BUILDS += [(CHAIN, "pico"), (SIX, "pico")]
every_build = pytest.mark.parametrize(
    ("display", "board"), BUILDS, ids=[f"{d['DISPLAY']}-{board}" for d, board in BUILDS]
)


@pytest.fixture
def draw(simulate):
    sims = []

    def draw(display, body, canvas="text", board="pico", **settings):
        settings = display | {"FACE": "mine"} | settings
        sims.append(sim := simulate(None, settings, face(canvas, body), board=board))
        sim.run(0.5)
        assert complaints(sim) == []
        return sim

    yield draw
    assert [sim.circuit.violations for sim in sims] == [[]] * len(sims)


@pytest.mark.parametrize(
    ("written", "seven", "fourteen", "colon", "points"),
    [
        ("10:12", "10:12", "10.12", "10:12", "10.12"),
        ("10 12", "1012", "1012", "1012", "1012"),
        ("21.5°", "21.5°", "21.5°", "21:5°", "21.5°"),
        ("3.141", "3.141", "3.141", "3_14", "3.141"),
        (".5", " .5  ", " .5  ", "_5  ", " .5  "),
        (" 9:45.", " 9:45.", " 9.45.", "I9:45", " 9.45."),
        ("MON", "MON ", "M0N ", "MON ", "MON "),
        ("Wed", "WED ", "WED ", "WED ", "WED "),
    ],
)
def test_text_reads_as_well_as_each_can_show_it(draw, written, seven, fourteen, colon, points):
    sims = [draw(display, f"c.write({written!r})") for display in (SEVEN, FOURTEEN, COLON, POINTS)]
    assert [text(sim) for sim in sims] == [seven, fourteen, colon, points]


@pytest.mark.parametrize(
    ("display", "readable"),
    [
        (SEVEN, "0123456789ABCDEFGHIJKLMNOPRTUWY-"),
        (FOURTEEN, "0123456789ABCDEFGHIJKLMNPQRSTUVWXYZ-"),
    ],
)
def test_digits_and_letters_read_as_themselves(draw, display, readable):
    sim = draw(display, f"c.write({readable!r}, -4 * (now.second - 37))")
    seen = ""
    while len(seen) < len(readable):
        seen += text(sim)
        sim.run(1)
    assert seen == readable


@pytest.mark.parametrize(("display", "lit"), [(SEVEN, "abg"), (FOURTEEN, "abgi"), (COLON, "abg")])
def test_a_faces_own_segments_are_those_of_the_matz_module(draw, display, lit):
    assert draw(display, "c.segments(2, 0x61)").displays[0]["segments"] == ["", "", lit, ""]


def test_two_backpacks_show_two_zones(simulate):
    sim = simulate(None, {"DISPLAY": "backpack, backpack", "TIMEZONE": "UTC, Asia/Tokyo"})
    sim.run(0.5)
    assert [text(sim, 0), text(sim, 1)] == ["10:12", "19:12"]


@pytest.mark.parametrize(
    ("settings", "chip", "register", "value"),
    [
        ({}, 3, 1, 0x40),  # data enters at the right, so the left module is the farthest
        ({"MAX7219_REVERSED": True}, 0, 1, 0x40),
        ({"MAX7219_MODULES": 1, "MAX7219_ROTATION": 90}, 0, 2, 0x01),
        ({"MAX7219_MODULES": 2, "MAX7219_ROTATION": 180}, 1, 8, 0x02),
        ({"MAX7219_MODULES": 8, "MAX7219_ROTATION": 270}, 7, 7, 0x80),
        ({"MAX7219_MIRROR": True}, 3, 1, 0x02),
        ({"MAX7219_MODULES": 1, "MAX7219_ROTATION": 90, "MAX7219_MIRROR": True}, 0, 7, 0x01),
    ],
)
def test_max7219_registers(draw, settings, chip, register, value):
    chips = draw(CHAIN, "c[1, 0] = 1", "matrix", **settings).circuit.max7219.chips
    lit = [(n, r, c.registers[r]) for n, c in enumerate(chips) for r in range(1, 9)]
    assert [entry for entry in lit if entry[2]] == [(chip, register, value)]


def test_a_max7219_that_noise_has_upset_is_right_within_a_second(draw):
    sim = draw(CHAIN, "c.text('Hi'); return 1000", "matrix")
    before = sim.displays
    sim.circuit.max7219.upset()
    assert sim.displays != before
    sim.run(1)
    assert sim.displays == before


@every_build
def test_it_recovers_within_a_second_of_being_plugged_in_again(draw, display, board):
    sim = draw(display, "c.number(42)", board=board)
    [part], before = sim.circuit.displays, sim.displays
    for seconds in 0, 3:
        part.unplug()
        sim.run(seconds)
        part.plug()
        sim.run(1)
        assert sim.displays == before
    assert len(complaints(sim)) == (display is not CHAIN)  # a MAX7219 never answers


@every_build
def test_it_sleeps_and_wakes(draw, display, board):
    sim = draw(display, "c.number(42)", board=board, SLEEP_AFTER=2)
    before = sim.displays
    sim.run(3)
    assert sim.circuit.displays[0].asleep and not is_lit(sim)
    click(sim)
    assert sim.displays == before


@every_build
def test_it_dims_and_keeps_to_the_current_limit(draw, display, board):
    def part(**settings):
        return draw(display, "c.write('8' * 8)", board=board, **settings).circuit.displays[0]

    dim, half, full = (part(BRIGHTNESS=percent) for percent in (1, 50, 100))
    assert 0 < dim.brightness < half.brightness < full.brightness == 255
    limit_ma = int(full.current_ma / 2)
    assert 0 < part(BRIGHTNESS=100, CURRENT_LIMIT_MA=limit_ma).current_ma <= limit_ma


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_mirrored_modules_show_the_same_picture(draw, rotation):
    mirrored = draw(CHAIN, "c.text('F7')", "matrix", MAX7219_MIRROR=True, MAX7219_ROTATION=rotation)
    assert mirrored.displays == draw(CHAIN, "c.text('F7')", "matrix").displays


@pytest.mark.parametrize(
    ("settings", "ram"),
    [
        ({}, "4f 5b 06 7d 6d 66"),
        ({"TM1637_ORDER": 123456}, "06 5b 4f 66 6d 7d"),
        ({"TM1637_ORDER": 123456, "TM1637_ROTATION": 180}, "6f 6d 74 79 5b 30"),
    ],
)
def test_six_digits_in_the_chips_memory(draw, settings, ram):
    sim = draw(SIX, "c.number(123456)", **settings)
    assert (sim.circuit.tm1637.ram.hex(" "), text(sim)) == (ram, "123456")


@pytest.mark.parametrize(
    ("settings", "seen"),
    [
        ({}, "22.12.37"),
        ({"BLINK": True}, "221237"),
        ({"HOURS": 12, "AM_PM": True}, "10.12PM"),
        ({"HOURS": 12, "AM_PM": True, "BLINK": True}, "1012PM"),
        ({"FACE": "stopwatch"}, " 0.00.00"),
        ({"FACE": "timer"}, " 5.00  "),
        ({"FACE": "date"}, "FRI 18"),
    ],
)
def test_faces_on_six_digits(simulate, settings, seen):
    sim = simulate(None, SIX | {"FACE": "digits"} | settings, at=utc("2026-12-18T22:12:37"))
    sim.run(0.8)
    assert (text(sim), complaints(sim)) == (seen, [])


def test_the_editor_on_six_digits(simulate):
    sim = simulate(None, SIX | {"FACE": "digits"})
    sim.run(0.5)
    hold(sim)
    assert text(sim) == "HR  10"


def upside_down(display):
    return display | {display["DISPLAY"].upper() + "_ROTATION": 180}


MATZ = {"DISPLAY": "segments"}


@pytest.mark.parametrize(
    ("display", "written", "seen"),
    [
        *((display, "17:46", "17:46") for display in (SEVEN, COLON, MATZ)),
        *((display, "17:46", "17'46") for display in (FOURTEEN, POINTS)),
        (SEVEN, "3.890", "3'890"),
        (SEVEN, " 9:45.", "' 9:45"),
        (FOURTEEN, "KMRY", "KMRY"),
        (MATZ, "21.5°", "21.5°"),
        (SIX, "17:46:39", "17'46'39"),
    ],
)
def test_digits_upside_down_read_the_right_way_up(draw, display, written, seen):
    assert text(draw(upside_down(display), f"c.write({written!r})")) == seen


@pytest.mark.parametrize(
    ("display", "lit"), [(SEVEN, "deg"), (FOURTEEN, "degi"), (COLON, "deg"), (MATZ, "deg")]
)
def test_upside_down_the_top_right_is_the_modules_bottom_left(draw, display, lit):
    sim = draw(upside_down(display), "c.segments(3, 0x61)")
    assert sim.displays[0]["segments"] == [lit, "", "", ""]


def test_a_backpack_that_lacks_its_library_still_shows_the_time(simulate):
    sim = simulate(None, SEVEN | {"FACE": "digits"}, {"lib/adafruit_ht16k33/ht16k33.py": None})
    sim.run(0.5)
    assert text(sim) == "10:12" and len(complaints(sim)) == 1


@pytest.mark.parametrize(
    "settings", [SIX, *map(upside_down, (SEVEN, COLON, MATZ)), COLON | {"LIGHT_REVERSED": True}]
)
def test_a_samd21_names_the_newer_keys_and_shows_the_time(simulate, settings):
    sim = simulate(None, settings | {"FACE": "digits"}, board="m0")
    sim.run(1)
    [line] = complaints(sim)
    assert f"{list(settings)[-1]} needs an RP2040" in line and text(sim) == "10:12"


@pytest.mark.parametrize(("light", "reading", "brightness"), [(0, 65535, 1), (1, 0, 255)])
def test_a_light_sensor_that_reads_the_other_way_round(simulate, light, reading, brightness):
    sim = simulate(None, MATZ | {"LIGHT_PIN": "GP26", "LIGHT_REVERSED": True, "BRIGHTNESS": 100})
    sim.circuit.light = light
    sim.run(0.3)
    assert (sim.circuit.analog("GP26"), sim.displays[0]["brightness"]) == (reading, brightness)
