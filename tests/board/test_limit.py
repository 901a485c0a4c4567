"""The full clock's current limit, judged by what the LEDs' models are sent."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lightdial_tools.simulator import Simulator
from watching import click, complaints, face, utc

PANEL = {"DISPLAY": "panel", "PANEL_WIDTH": 8, "PANEL_HEIGHT": 8, "BRIGHTNESS": 100}
# One white dot, with all the rest lit too at these times.
FLASH = "c.fill(0x00FF00 * ({})); c[0, 0] = 0xFFFFFF; return 1000"


def light_ma(sim):
    """At 20 mA a colour. What dark LEDs draw is beyond any dimming."""
    return 20 * sum(sim.circuit.displays[0].shown) / 255


def levels(sim, seconds):
    """Of the brightest LED, each second."""
    found = []
    for _ in range(seconds):
        sim.run(1)
        found.append(max(sim.circuit.displays[0].shown))
    return found


def flashing(simulate, when, **more):
    chosen = PANEL | {"FACE": "mine", "CURRENT_LIMIT_MA": 300} | more
    sim = simulate(None, chosen, face("matrix", FLASH.format(when)), utc("2026-12-18T10:00:00"))
    sim.run(0.5)
    return sim


@pytest.mark.parametrize("display", ["dotstar", "neopixel"])
def test_a_frame_that_fits_after_gamma_is_not_dimmed(display, simulate):
    chosen = {"DISPLAY": display, f"{display.upper()}_COUNT": 60, "FACE": "mine", "BRIGHTNESS": 100}
    sim = simulate(None, chosen | {"CURRENT_LIMIT_MA": 250}, face("ring", "c.fill(0x404040)"))
    sim.run(0.5)
    assert sim.displays[0]["pixels"] == [[17, 17, 17]] * 60  # 240 mA, and 900 before gamma


def test_ring60_is_counted_after_gamma_too(simulate):
    def shown(limit_ma):
        chosen = {"DISPLAY": "ring60", "FACE": "mine", "CURRENT_LIMIT_MA": limit_ma}
        sim = simulate(None, chosen, face("ring", "c.fill(0x404040)"))
        sim.run(0.5)
        return sim.displays[0]["pixels"]

    assert shown(20) != shown(50) == shown(10_000)


@pytest.fixture(scope="module")
def chain():
    with Simulator(settings={"DISPLAY": "neopixel", "NEOPIXEL_COUNT": 30}) as sim:
        driver = sim.load("lightdial.displays.neopixel.full").Display
        yield sim, driver(None, sim.load("board").GP16, 30, 0, True, "GRB", 0)


@settings(max_examples=40)
@given(st.lists(st.binary(min_size=3, max_size=3), min_size=1, max_size=4), st.integers(8, 900))
def test_no_frame_passes_the_limit_and_no_lit_led_goes_out(chain, colours, limit_ma):
    sim, display = chain
    limiter = sim.load("lightdial.power.limiter").Limiter(display, limit_ma)
    ring = limiter.canvas("ring")
    for colour in colours:
        ring.fill(tuple(colour))
        limiter.show(ring, 255)
        assert light_ma(sim) <= limit_ma
        assert list(map(bool, sim.displays[0]["pixels"][0])) == list(map(bool, colour))


def test_it_drops_at_once_holds_for_a_minute_and_recovers_by_small_steps(simulate):
    sim = flashing(simulate, "now.minute == 0 and now.second == 2")
    assert levels(sim, 1) == [255]
    [held] = levels(sim, 1)
    assert 280 < light_ma(sim) <= 300
    assert levels(sim, 60) == [held] * 60
    rising = levels(sim, 35)
    assert all(before <= after <= 1.07 * before for before, after in pairwise([held, *rising]))
    assert rising[-1] == 255 and complaints(sim) == []


def test_a_face_that_fills_up_each_minute_keeps_one_level(simulate):
    sim = flashing(simulate, "now.second == 1")
    assert len(set(levels(sim, 125))) == 1


def test_the_next_face_is_not_held_down(simulate):
    sim = flashing(simulate, "True", FACE="mine, digits", PANEL_COLOR="#000080")
    click(sim)
    assert levels(sim, 1) == [65]
