"""The three bus drivers at the chips, through Adafruit's libraries (pico) and directly (m0)."""

import pytest

from lightdial_tools import drive
from watching import complaints, face, text


@pytest.fixture(params=drive.BOARDS)
def draw(request, simulate):
    sims = []

    def draw(canvas, body, **settings):
        settings = {"FACE": "mine", "BRIGHTNESS": 100} | settings
        sims.append(sim := simulate(None, settings, face(canvas, body), board=request.param))
        sim.run(0.09)  # one frame: an SK9822 must show it without another to push it through
        return sim

    yield draw
    assert [complaints(sim) + sim.circuit.violations for sim in sims] == [[]] * len(sims)


def test_the_pico_build_goes_through_adafruits_libraries(simulate):
    sim = simulate(None, {"DISPLAY": "dotstar, matrix", "FACE": "hands, diffusion"})
    sim.run(1)
    libraries = {"adafruit_dotstar", "adafruit_ht16k33.ht16k33"}
    assert libraries <= set(sim.load("sys").modules)


@pytest.mark.parametrize(
    ("settings", "twelve", "next_clockwise"),
    [
        ({}, 11, 0),  # the watch: its first LED is at 1 o'clock
        ({"DOTSTAR_TOP": 3}, 3, 4),
        ({"DOTSTAR_TOP": 0, "DOTSTAR_CLOCKWISE": False}, 0, 11),
        ({"DOTSTAR_COUNT": 144}, 143, 0),
    ],
)
def test_dotstar_chain_order(draw, settings, twelve, next_clockwise):
    chain = draw("ring", "c[0] = 0xFF0000; c[1] = 0x0000FF", **settings).circuit.dotstar.shown
    expected = [0xFF000000] * len(chain)  # full current, then blue, green and red
    expected[twelve], expected[next_clockwise] = 0xFF0000FF, 0xFFFF0000
    assert chain == expected


def test_dotstar_dims_in_the_colour_bytes_and_keeps_a_lit_led_lit(draw):
    sim = draw("ring", "c[0] = 0xFF8001", BRIGHTNESS=20)
    assert sim.displays[0]["pixels"][0] == [51, 13, 1]


@pytest.mark.parametrize(
    ("dot", "settings", "address", "byte", "mask"),
    [
        ((0, 7), {}, 0x75, 0, 0x80),  # the bottom row is bit 7, the next bit 0, the top bit 6
        ((3, 6), {}, 0x75, 6, 0x01),
        ((15, 0), {}, 0x74, 14, 0x40),
        ((0, 7), {"MATRIX_BIT_OFFSET": 0}, 0x75, 0, 0x01),
        ((1, 0), {"MATRIX_ROTATION": 90}, 0x75, 14, 0x20),
        ((1, 0), {"MATRIX_ROTATION": 180}, 0x75, 12, 0x80),
        ((1, 0), {"MATRIX_ROTATION": 270}, 0x75, 0, 0x01),
    ],
)
def test_matrix_ram(draw, dot, settings, address, byte, mask):
    sim = draw("matrix", f"c[{dot}] = 1", DISPLAY="matrix", **settings)
    lit = {
        (at, index, value)
        for at in (0x74, 0x75)
        for index, value in enumerate(sim.circuit.chips[at].ram)
        if value
    }
    assert lit == {(address, byte, mask)}


@pytest.mark.parametrize(("percent", "level"), [(1, 0), (50, 7), (100, 15)])
def test_matrix_brightness(draw, percent, level):
    sim = draw("matrix", "c.fill(1)", DISPLAY="matrix", BRIGHTNESS=percent)
    assert sim.circuit.chips[0x74].dimming == level


@pytest.mark.parametrize(
    ("body", "registers"),
    [
        ('c.write("10:12")', [*b"1012", 0x18, 0, 6]),  # the fastest rate, for prompt dots
        ('c.write("Az.\\t")', [0x41, 0xED, 0x88, 0x3F, 0, 0, 6]),
        ('c.write("1234.")', [*b"1234", 0x04, 0, 6]),
        ("c.segments(1, 0x49)", [32, 0xC9, 32, 32, 0, 0, 6]),
        ('c.dots("A"); c.dots("B", 500)', [*b"    ", 0x60, 0x20, 3]),
        ('c.dots("CDE", 9000)', [*b"    ", 0x1C, 0x1C, 0]),
        ("c.number(-5)", [*b"  -5", 0, 0, 6]),
        ("c.number(-5, zeros=True)", [*b"-005", 0, 0, 6]),
        ("c.number(12345)", [*b"9999", 0, 0, 6]),
        ("c.number(-1000)", [*b"-999", 0, 0, 6]),
    ],
)
def test_segments_registers(draw, body, registers):
    sim = draw("text", body, DISPLAY="segments", BRIGHTNESS=40)
    assert list(sim.circuit.chips[0x2C].registers) == [*registers, 0, 0, 0, 0, 4, 102]


def test_a_point_and_a_degree_sign_on_the_segments_module(draw):
    [shot] = draw("text", 'c.write("21.5°C")', DISPLAY="segments").displays
    assert (shot["segments"], shot["dots"]) == (["abdeg", "bc", "acdfg", "abfg"], "D")
    assert shot["text"] == "21.5°"


def test_a_point_and_a_degree_sign_on_two_matrices(draw):
    assert draw("text", 'c.write("35.5°C")', DISPLAY="matrix").displays[0]["rows"] == [
        "###.###..###.###",
        "..#.#....#...#.#",
        "..#.#....#...###",
        "###.###..###....",
        "..#...#....#....",
        "..#...#....#....",
        "###.###..###....",
        ".......#........",
    ]


def test_a_degree_sign_on_hdsp(simulate):
    sim = simulate(None, {"DISPLAY": "hdsp", "FACE": "mine"}, face("text", 'c.write("°")'))
    sim.run(0.5)
    assert [row[:4] for row in sim.displays[0]["rows"][:4]] == [".##.", "#..#", "#..#", ".##."]


@pytest.mark.parametrize("rotation", [0, 90])
def test_sending_only_what_changed_leaves_the_matrices_right(simulate, rotation):
    body = "c.paste(bytes(now.second * x % 256 for x in range(now.ms // 100)), now.ms // 70)"
    settings = {"FACE": "mine", "DISPLAY": "matrix, max7219", "MAX7219_MODULES": 2}
    sim = simulate(None, settings | {"MATRIX_ROTATION": rotation}, face("matrix", body))
    sim.run(2.05)
    pictures = set()
    for _ in range(20):
        sim.run(0.1)
        matrices, chain = (shot["rows"] for shot in sim.displays)
        assert matrices == chain
        pictures.add(tuple(chain))
    assert len(pictures) > 15


@pytest.mark.parametrize("period_ms", [25, 240, 490, 1000])
def test_a_matrix_that_lost_power_unnoticed_is_back_within_a_second(simulate, period_ms):
    settings = {"DISPLAY": "matrix", "MATRIX_ADDRESSES": [*range(0x70, 0x78)], "FACE": "mine"}
    sim = simulate(None, settings, face("matrix", f"c.fill(1); return {period_ms}"))
    sim.run(2)
    for _ in range(5):
        sim.run(0.13)
        for address in range(0x70, 0x78):
            sim.circuit.chips[address].power_up()
        sim.run(1)
        assert sim.displays[0]["rows"] == ["#" * 64] * 8


def test_eight_segments_modules(draw):
    zones = [f"+0{hour}:00" for hour in range(8)]
    sim = draw("text", "c.number(now.hour)", DISPLAY=["segments"] * 8, TIMEZONE=zones)
    assert sorted(sim.circuit.chips)[:8] == [*range(0x2C, 0x34)]
    assert [int(text(sim, index)) for index in range(8)] == [*range(10, 18)]
