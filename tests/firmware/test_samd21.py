"""The SAMD21 build, on the images of two real boards."""

import pytest

from lightdial_emulator.reading import complaints, is_lit, shows
from lightdial_emulator.stories import (
    NIGHTS,
    SAMD21_BUILDS,
    boot_samd21,
    live_a_night,
    readme_face,
    wait_for_light,
)
from lightdial_tools import drive
from watching import click, face, hold, run_to, utc

pytestmark = pytest.mark.firmware

NIGHT = {"NIGHT": "22:00-07:00"}


def start(clock):
    wait_for_light(clock)
    clock.run(1)
    return clock


def slow_click(clock):
    """One that is seen even if a frame takes long. The stories make quick ones."""
    hold(clock, seconds=0.25)


def assert_shows(clock, hour, minute):
    assert shows(clock.displays[0], hour, minute), (clock.displays, clock.console)
    assert complaints(clock) == []


@pytest.mark.parametrize("ballast", [0, 128])
@pytest.mark.parametrize("night", NIGHTS)
def test_faces_setting_daylight_saving_and_sleep(feather, night, ballast):
    clock = NIGHTS[night].live(feather, ballast)
    assert (clock.circuit.violations, clock.chip.hard_faults) == ([], 0)


@pytest.mark.parametrize("example", SAMD21_BUILDS)
def test_each_example_on_each_board(image, example):
    clock = boot_samd21(image, example)
    live_a_night(clock)
    assert clock.circuit.violations == []


@pytest.mark.parametrize("added", [NIGHT, {"SLEEP_AFTER": 60}], ids=["NIGHT", "SLEEP_AFTER"])
def test_the_diffusion_clock_keeps_its_settings_when_one_is_added(boot, feather, added):
    clock = start(boot(feather, "diffusion-clock", added))
    clock.run(1)
    assert_shows(clock, 10, 12)


@pytest.mark.parametrize("added", [NIGHT, {"DOTSTAR_COUNT": 60}], ids=["NIGHT", "60 LEDs"])
def test_the_watch_can_be_set_when_a_setting_is_added(boot, feather, added):
    clock = start(boot(feather, "tiny-colour-watch", added))
    assert_shows(clock, 10, 12)
    hold(clock, seconds=1.3)  # opens the editor
    hold(clock)  # one hour on
    for _field in "hour", "minute", "year", "month", "day":
        slow_click(clock)
    clock.run(1)
    assert clock.circuit.rtc.time.hour == 11
    assert_shows(clock, 11, clock.circuit.rtc.time.minute)


@pytest.mark.parametrize("example", [None, "diffusion-clock"])
def test_the_readmes_face_on_a_matrix_is_reached_by_button(boot, feather, example):
    settings = {"DISPLAY": "matrix", "FACE": "diffusion, binary, mine"}
    clock = start(boot(feather, example, settings, {"faces/mine.py": readme_face()}))
    run_to(clock, 27)  # past the turn of a minute, so that all of the first face has run
    for name in ["binary", "mine", "diffusion"] * 2:
        slow_click(clock)
        clock.run(2)
        assert (shows(clock.displays[0], 10, 13), complaints(clock)) == (name != "binary", [])


def test_the_default_clock_lights(boot, image):
    assert_shows(start(boot(image)), 10, 12)


def test_the_default_clock_survives_sleep(boot, image):
    clock = start(boot(image, settings={"SLEEP_AFTER": 3}))
    for _ in range(2):
        clock.run_until(lambda: not is_lit(clock), step_s=0.1)
        clock.run(1)
        click(clock)
        clock.run(0.5)
        assert_shows(clock, 10, clock.circuit.rtc.time.minute)


def test_the_default_clock_survives_a_restart_of_its_i2c_bus(boot, image):
    """On a XIAO, I2C's first choice of SERCOM is the only one that SPI can use."""
    clock = start(boot(image))
    rtc, ring = clock.circuit.rtc, clock.circuit.dotstar
    rtc.unplug()
    clock.run_until("0x68", limit_s=30, step_s=0.1)
    rtc.plug()
    clock.run(12)
    frames = ring.frames
    clock.run(1)
    assert ring.frames > frames and shows(clock.displays[0], 10, rtc.time.minute)
    assert len(complaints(clock)) == 1, clock.console


@pytest.mark.parametrize("restart", ["reload", "reset"])
def test_an_edited_settings_file_takes_effect(boot, image, restart):
    clock = start(boot(image, "seven-segment", at=utc("2026-12-18 22:12:05")))
    assert_shows(clock, 2, 12)
    toml = (drive.ROOT / "examples/seven-segment.toml").read_text(encoding="utf-8")
    clock.save("settings.toml", toml.replace("HOURS = 12", "HOURS = 24"))  # of the same length
    getattr(clock, restart)()
    clock.run_until(lambda: shows(clock.displays[0], 14, 12), 20, 0.05)


def test_a_face_that_is_dropped_in_later_takes_effect(boot, image):
    clock = start(boot(image, "seven-segment", {"FACE": "mine, digits"}))
    assert shows(clock.displays[0], 2, 12)
    [(path, source)] = face("text", "c.number(42)").items()
    clock.save(path, source)
    clock.reset()
    clock.run_until(lambda: clock.displays[0]["text"] == "  42", 20, 0.05)


@pytest.mark.parametrize(
    ("example", "first", "canvas", "drawing"),
    [
        ("tiny-colour-watch", "hands", "ring", "c.arc(0, now.second_hand + 1, 0x000060)"),
        ("diffusion-clock", "diffusion", "matrix", "c[now.second % 16, c.height - 1] = 1"),
        ("seven-segment", "digits", "text", 'c.write(f"{now.minute:2}:{now.hour:02}")'),
    ],
    ids=SAMD21_BUILDS,
)
def test_a_py_face_compiles_in_a_heap_that_has_been_in_use(image, example, first, canvas, drawing):
    settings, files = {"FACE": f"{first}, mine"}, face(canvas, drawing)
    live_a_night(boot_samd21(image, example, 0, settings, files))


def drop_in(image, example, canvas, drawing):
    """Boot with a face of the user's own, at 00:59 local time."""
    files = face(canvas, drawing, '"""Mine."""')
    clock = boot_samd21(image, example, 0, {"FACE": "mine"}, files)
    start(clock)
    assert complaints(clock) == []
    return clock.displays[0]


def test_a_small_ring_face_drops_in_as_py(image):
    ring = drop_in(image, "tiny-colour-watch", "ring", "c[now.minute // 5] = 0xFFFFFF")
    assert [n for n, led in enumerate(ring["pixels"]) if any(led)] == [11]


def test_a_small_matrix_face_drops_in_as_py(image):
    matrix = drop_in(image, "diffusion-clock", "matrix", "c[now.minute % 10, 0] = 1")
    assert matrix["rows"] == [".........#......"] + ["." * 16] * 7


def test_a_small_text_face_drops_in_as_py(image):
    text = drop_in(image, "seven-segment", "text", 'c.write(f"{now.minute:02}:{now.hour:2}")')
    assert text["text"] == "59:12"


def test_a_colour_that_is_one_faces_default_still_reaches_another(boot, feather):
    settings = {"FACE": "hands, dots", "HOUR_COLOR": "#FF0000", "MINUTE_COLOR": "#00FF00"}
    clock = start(boot(feather, settings=settings | {"SECOND_HAND": False, "MARKS": False}))
    red, _, blue = zip(*clock.displays[0]["pixels"], strict=True)
    assert any(red) and not any(blue)  # blue is the hour hand's default


def test_a_button_ladder_changes_face(boot, feather):
    clock = start(boot(feather, "seven-segment", {"BUTTON_LADDER": "A2", "BUTTONS": None}))
    assert_shows(clock, 2, 12)
    slow_click(clock)
    clock.run(1)
    assert clock.displays[0]["text"].strip() in ("FRI", "18", "DEC", "2026")
