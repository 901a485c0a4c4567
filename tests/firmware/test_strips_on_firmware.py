"""NeoPixels and DotStars on real CircuitPython, as decoded from the pulses on their pins."""

import pytest

from lightdial_emulator.reading import complaints, is_lit, shows
from lightdial_emulator.stories import wait_for_light
from watching import face

pytestmark = pytest.mark.firmware

either_pico = pytest.mark.parametrize("variable", ["CIRCUITPY_UF2", "CIRCUITPY_NATIVE_UF2"])


def started(clock):
    wait_for_light(clock)
    clock.run(0.3)
    assert complaints(clock) == []
    return clock


def assert_shows_the_time(clock):
    clock.run_until(lambda: shows(clock.displays[0], 10, 12), limit_s=0.1)  # between two frames
    assert complaints(clock) == []


@either_pico
@pytest.mark.parametrize(
    ("example", "face"), [("neopixel-ring", "hands"), ("colour-panel", "digits")]
)
def test_each_example_shows_the_time(boot, variable, example, face):
    assert_shows_the_time(started(boot(variable, example, {"FACE": face})))


@pytest.mark.parametrize("variable", ["CIRCUITPY_UF2", "CIRCUITPY_PICO_W_UF2"])
def test_a_pico_has_the_memory_for_the_largest_panel(boot, variable):
    settings = {"PANEL_WIDTH": 32, "PANEL_HEIGHT": 32, "PANEL_ORDER": "GRBW", "FACE": "analog"}
    clock = boot(variable, "colour-panel", settings)
    clock.run_until("kernels", step_s=0.05)
    assert is_lit(clock)
    assert complaints(clock) == []


def test_the_ring_on_a_samd21_shows_the_time_sleeps_and_wakes(boot, image):
    clock = started(boot(image, "neopixel-ring", {"SLEEP_AFTER": 3}))
    assert_shows_the_time(clock)
    clock.run_until(lambda: not is_lit(clock), limit_s=5, step_s=0.1)
    clock.press()
    assert_shows_the_time(started(clock))


def test_the_ring_on_a_samd21_steps_through_its_faces(boot, image):
    clock = started(boot(image, "neopixel-ring"))
    clock.run(1)  # The buttons are loaded after the first frame.
    for hands_are_back in False, False, True:
        clock.press()
        clock.run(1.5)
        assert is_lit(clock)
        assert shows(clock.displays[0], 10, 12) == hands_are_back
    assert complaints(clock) == []


@either_pico
def test_colour_orders_reach_the_wire(boot, variable):
    settings = {"DISPLAY": "neopixel, dotstar", "FACE": "mine", "BRIGHTNESS": 100}
    settings |= {"NEOPIXEL_COUNT": 2, "NEOPIXEL_TOP": 1, "NEOPIXEL_ORDER": "GRBW"}
    settings |= {"DOTSTAR_COUNT": 2, "DOTSTAR_ORDER": "RBG"}
    clock = started(boot(variable, None, settings, face("ring", "c.dot(0, (255, 128, 64))")))
    assert list(clock.circuit.neopixel.shown) == [0, 0, 0, 0, 48, 238, 0, 17]
    assert clock.circuit.dotstar.shown == [0xFF000000, 0xFFFF1141]


def test_a_panel_that_sends_in_the_background_sleeps_dark_and_wakes(boot):
    settings = {"FACE": "digits", "SLEEP_AFTER": 2, "SLEEP_MODE": "light", "POWER_PIN": "GP22"}
    clock = started(boot("CIRCUITPY_UF2", "colour-panel", settings))
    clock.run_until(lambda: not is_lit(clock), limit_s=5, step_s=0.1)
    assert clock.asleep_share(1) > 0.9
    clock.press()
    assert_shows_the_time(started(clock))
    assert clock.circuit.violations == []
