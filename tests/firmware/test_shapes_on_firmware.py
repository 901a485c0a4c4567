"""Strip digits, tiles, maps and nested rings on real CircuitPython, decoded from the pin."""

import json
import random

import pytest

from lightdial_emulator.reading import complaints, hand, shows
from watching import BLUE, GREEN, RED

pytestmark = pytest.mark.firmware

either_pico = pytest.mark.parametrize("variable", ["CIRCUITPY_UF2", "CIRCUITPY_NATIVE_UF2"])


def started(clock, said=0):
    clock.run_until("kernels", step_s=0.05)
    clock.run(0.1)
    assert len(complaints(clock)) == said and clock.circuit.violations == []
    return clock


def lit_leds(clock):
    return "".join(".#"[any(colour)] for colour in clock.circuit.displays[0].colours)


@either_pico
def test_strip_digits_show_the_time(boot, variable):
    clock = started(boot(variable, "strip-digits", {"STRIPDIGITS_SKIP": 1}))
    one, zero, two = (
        "".join(3 * ".#"[segment in lit] for segment in "gfabcde")
        for lit in ("bc", "abcdef", "abdeg")
    )
    assert lit_leds(clock) == "." + one + zero + "##" + one + two
    assert clock.displays[0]["text"] == "10:12"


@either_pico
def test_a_tiled_panel_shows_the_time(boot, variable):
    clock = started(boot(variable, "tiled-panel", {"FACE": "diffusion"}))
    clock.run_until(lambda: "#" in lit_leds(clock))
    leds, rows = lit_leds(clock), clock.displays[0]["rows"]
    assert rows == ["".join(leds[64 * tile + 8 * y :][:8] for tile in range(4)) for y in range(8)]
    assert shows({"rows": [row[8:] for row in rows]}, 10, 12)


@either_pico
def test_nested_rings_show_the_time(boot, variable):
    clock = started(boot(variable, "nested-rings", {"MARKS": False}))
    leds = clock.circuit.neopixel.colours
    outer, middle, inner = ({"pixels": ring} for ring in (leds[:60], leds[60:84], leds[84:]))
    assert [hand(outer, channel) for channel in (RED, GREEN, BLUE)] == [12, None, None]
    assert hand(middle, GREEN) == pytest.approx(clock.circuit.rtc.time.second, abs=2)
    assert hand(inner, BLUE) == 50 and shows(clock.displays[0], 10, 12)


def test_a_pico_w_reads_the_largest_map_and_names_its_fault(boot):
    leds = random.Random(1).sample(range(1024), 1024)
    leds[-1] = leds[0]
    content = json.dumps({"n": "Küche •", "width": 32, "height": 32, "map": leds}, indent=1)
    files = {"faces/ledmap.json": content.encode("utf-16")}
    settings = {"PANEL_MAP": "ledmap.json", "FACE": "digits", "WIFI_SSID": "home"}
    clock = boot("CIRCUITPY_PICO_W_UF2", "colour-panel", settings, files, rtc="ds3231")
    clock.network.ssid, clock.network.password = "home", ""
    lit = lit_leds(started(clock, said=1)) + "."
    assert f"faces/ledmap.json line 1029: LED {leds[0]} is used twice" in clock.console
    rows = ["".join(lit[led] for led in leds[32 * y :][:32]) for y in range(32)]
    assert rows == clock.displays[0]["rows"]
    assert rows[13][:16] == "..#.###.......#." and rows[19][:20] == "..#.###.......#.###."


def test_a_file_of_six_digits_and_their_colours(boot):
    parts = [digit + letter for digit in "654321" for letter in "abcdefg"] + ["colon2", "colon"]
    content = "\r\n".join(f"{part} = {3 * n + 1} \u2013 {3 * n}" for n, part in enumerate(parts))
    settings = {"STRIPDIGITS_MAP": "digits.txt", "STRIPDIGITS_COLOR": "red, green, blue"}
    settings |= {"STRIPDIGITS_SWEEP": False}
    files = {"faces/digits.txt": content.encode("utf-16")}
    seen = started(boot("CIRCUITPY_UF2", "strip-digits", settings, files)).displays[0]
    assert seen["text"].startswith("10:12:3")
    assert [seen["parts"][part].index(128) for part in ("1b", "3b", "5b")] == [RED, GREEN, BLUE]
