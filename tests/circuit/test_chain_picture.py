"""The wiring diagram's picture of the way that a chain runs."""

from xml.etree import ElementTree

import pytest

from lightdial_tools import wiring
from lightdial_tools.circuit import displays
from lightdial_tools.simulator.boards import BOARDS


def drawn_leds(svg):
    """Their places on the page, in the order of the chain, from the first one's."""
    circles = ElementTree.fromstring(svg).findall(".//{*}circle")
    leds = [circle for circle in circles if "#9aa7bd" in ElementTree.tostring(circle, "unicode")]
    places = [complex(float(led.get("cx")), float(led.get("cy"))) for led in leds]
    return [place - places[0] for place in places]


def test_a_panels_leds_are_drawn_where_they_are_seen(bench):
    settings = bench.wire("panel", PANEL_CORNER="bottom-right", PANEL_SKIP=1).settings
    svg, parts = wiring.draw(settings, BOARDS["pico"])
    leds = drawn_leds(svg)
    steps = [place / abs(leds[1]) for place in leds]
    assert steps == pytest.approx([0, -1, -2, -2 - 1j, -1 - 1j, -1j], abs=0.01)
    assert parts["single LED of the same kind, to hide"] == 1 and b"has 1 more" in svg


def test_a_strip_passes_the_segments_in_their_order(bench):
    keys = {"STRIPDIGITS_SEGMENTS": "gfabcde", "STRIPDIGITS_SEGMENT_LEDS": 1}
    chain = displays.find("stripdigits").hookup(bench.wire("stripdigits", **keys).settings).chain
    assert chain[:7] == [(0.5, 1), (0, 0.5), (0.5, 0), (1, 0.5), (1, 1.5), (0.5, 2), (0, 1.5)]


def test_each_ring_starts_where_its_keys_say(bench):
    keys = {"NEOPIXEL_COUNT": [4, 8], "NEOPIXEL_TOP": [1, 0], "NEOPIXEL_CLOCKWISE": [True, False]}
    chain = displays.find("neopixel").hookup(bench.wire("neopixel", **keys).settings).chain
    spots = [complex(*spot) for spot in chain]
    inner, outer = abs(spots[0]), abs(spots[4])
    assert [spots[led] for led in (0, 1, 4, 6)] == pytest.approx(
        [-inner, -inner * 1j, -outer * 1j, -outer]
    )
    assert inner < outer
