"""NeoPixel rings, DotStar rings and panels, through the real loop and judged at the LEDs."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from watching import click, complaints, face, is_lit, shows

RGB_ORDERS = ["".join(order) for order in itertools.permutations("RGB")]
RGBW_ORDERS = ["".join(order) for order in itertools.permutations("RGBW")]
NEOPIXEL = {"DISPLAY": "neopixel", "FACE": "hands"}
PANEL = {"DISPLAY": "panel", "FACE": "digits"}
either_board = pytest.mark.parametrize("board", ["pico", "m0"])
each_ws2812_clock = pytest.mark.parametrize(
    ("settings", "board"),
    [(NEOPIXEL, "pico"), (NEOPIXEL, "m0"), (PANEL, "pico")],
    ids=["neopixel", "neopixel on a SAMD21", "panel"],
)


@pytest.fixture
def start(simulate):
    sims = []

    def start(settings, files=None, example=None, **options):
        sims.append(sim := simulate(example, settings, files, **options))
        sim.run(0.5)
        return sim

    yield start
    assert [complaints(sim) + sim.circuit.violations for sim in sims] == [[]] * len(sims)


@pytest.fixture
def draw(start):
    def draw(display, canvas, body, board="pico", **settings):
        usual = {"DISPLAY": display, "FACE": "mine", "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000}
        return start(usual | settings, face(canvas, body), board=board)

    return draw


def leds(sim):
    return sim.circuit.displays[0]


def light_ma(sim):
    """At 20 mA a colour. What dark LEDs draw is beyond any dimming."""
    return 20 * sum(leds(sim).shown) / 255


@either_board
@pytest.mark.parametrize("order", RGB_ORDERS + RGBW_ORDERS)
def test_neopixel_colours_go_out_in_the_order_named(draw, order, board):
    sim = draw("neopixel", "ring", "c[0] = 0xFF8040", board, NEOPIXEL_COUNT=2, NEOPIXEL_ORDER=order)
    white = 17 if "W" in order else 0
    wanted = {"R": 255 - white, "G": 65 - white, "B": 17 - white, "W": white}
    assert list(leds(sim).shown) == [wanted[letter] for letter in order] + [0] * len(order)


@either_board
@pytest.mark.parametrize("order", RGB_ORDERS)
def test_dotstar_colours_go_out_in_the_order_named(draw, order, board):
    sim = draw("dotstar", "ring", "c[0] = 0xFF8040", board, DOTSTAR_TOP=0, DOTSTAR_ORDER=order)
    wanted = {"R": 255, "G": 65, "B": 17}
    assert list(leds(sim).shown[0].to_bytes(4)) == [255] + [wanted[letter] for letter in order]


@either_board
def test_white_is_left_to_the_white_led(draw, board):
    sim = draw("neopixel", "ring", "c.fill(0xFFFFFF)", board, NEOPIXEL_ORDER="GRBW")
    assert leds(sim).shown == b"\0\0\0\xff" * 60


@either_board
@pytest.mark.parametrize(
    ("settings", "twelve", "next_clockwise"),
    [
        ({}, 0, 1),
        ({"NEOPIXEL_TOP": 59}, 59, 0),
        ({"NEOPIXEL_COUNT": 24, "NEOPIXEL_CLOCKWISE": False}, 0, 23),
    ],
)
def test_neopixel_chain_order(draw, board, settings, twelve, next_clockwise):
    sim = draw("neopixel", "ring", "c[0] = 0xFF0000; c[1] = 0x0000FF", board, **settings)
    lit = {led: colour for led, colour in enumerate(leds(sim).colours) if any(colour)}
    assert lit == {twelve: [255, 0, 0], next_clockwise: [0, 0, 255]}


def test_dotstars_work_on_pins_that_have_no_spi(start):
    pins = {"DOTSTAR_CLOCK": "GP0", "DOTSTAR_DATA": "GP1"}
    assert shows(start({"DISPLAY": "dotstar", "FACE": "hands"} | pins).displays[0], 10, 12)


@pytest.mark.parametrize(
    ("corner", "lines", "zigzag", "chain"),
    [  # The dots are    a b c
        #                d e f
        ("top-left", "rows", False, "abcdef"),
        ("top-left", "rows", True, "abcfed"),
        ("top-left", "columns", False, "adbecf"),
        ("top-left", "columns", True, "adebcf"),
        ("top-right", "rows", False, "cbafed"),
        ("top-right", "rows", True, "cbadef"),
        ("top-right", "columns", False, "cfbead"),
        ("top-right", "columns", True, "cfebad"),
        ("bottom-left", "rows", False, "defabc"),
        ("bottom-left", "rows", True, "defcba"),
        ("bottom-left", "columns", False, "daebfc"),
        ("bottom-left", "columns", True, "dabefc"),
        ("bottom-right", "rows", False, "fedcba"),
        ("bottom-right", "rows", True, "fedabc"),
        ("bottom-right", "columns", False, "fcebda"),
        ("bottom-right", "columns", True, "fcbeda"),
    ],
)
def test_panel_layouts(draw, corner, lines, zigzag, chain):
    body = "for n in range(6): c[n % 3, n // 3] = [255 * (n + 1 >> bit & 1) for bit in range(3)]"
    layout = {"PANEL_CORNER": corner, "PANEL_LINES": lines, "PANEL_ZIGZAG": zigzag}
    sim = draw("panel", "matrix", body, PANEL_WIDTH=3, PANEL_HEIGHT=2, **layout)
    numbers = [sum(1 << bit for bit in range(3) if led[bit]) for led in leds(sim).colours]
    assert "".join(" abcdef"[number] for number in numbers) == chain


@pytest.mark.parametrize(("canvas", "body"), [("matrix", "c[3, 3] = 1"), ("text", "c.write('8')")])
def test_a_panel_draws_one_colour_faces_in_its_own_colour(draw, canvas, body):
    sim = draw("panel", canvas, body, PANEL_COLOR="cyan")
    assert {tuple(led) for led in leds(sim).colours} == {(0, 0, 0), (0, 255, 255)}


def test_text_on_a_panel_follows_its_characters_and_its_colon(draw):
    sim = draw("panel", "text", "c.write(('10:12', '10 12', '10:13')[now.second % 3])")
    pictures = []
    for _ in range(4):
        pictures.append(tuple(sim.displays[0]["rows"]))
        sim.run(1)
    assert len(set(pictures)) == 3
    assert pictures[3] == pictures[0]


@pytest.mark.parametrize(
    ("width", "height"), [(1, 1), (8, 8), (32, 8), (11, 10), (5, 20), (128, 8)]
)
def test_every_matrix_and_text_face_runs_on_a_panel_of_any_size(start, width, height):
    size = {"PANEL_WIDTH": width, "PANEL_HEIGHT": height, "CURRENT_LIMIT_MA": 2000}
    faces = "digits, date, scroll, diffusion, binary, analog, sand, city"
    sim = start({"DISPLAY": "panel", "FACE": faces} | size)
    for _ in faces.split():
        assert is_lit(sim) or width < 8
        click(sim)
    assert leds(sim).frames > len(faces.split())


def test_text_comes_back_on_a_panel_after_a_matrix_face(start):
    sim = start(PANEL | {"FACE": "digits, analog", "BLINK": False})
    click(sim, times=2)
    assert shows(sim.displays[0], 10, 12)


def test_a_panel_that_is_too_large_is_named_and_left_out(simulate):
    size = {"PANEL_WIDTH": 128, "PANEL_HEIGHT": 9}
    sim = simulate(None, {"DISPLAY": "panel, segments", "FACE": "digits"} | size)
    sim.run(1)
    assert sim.console.count("PANEL_WIDTH times PANEL_HEIGHT can be 1024 at most") == 1
    assert "Make it smaller" in sim.console and "pins" not in sim.console
    assert shows(sim.displays[1], 10, 12)


def test_a_white_panel_stays_within_a_usb_ports_500_ma_unless_told_otherwise(draw):
    safe = draw("panel", "matrix", "c.fill(0xFFFFFF)", CURRENT_LIMIT_MA=None)
    assert 400 < leds(safe).current_ma <= 450, "the board needs the rest"
    assert (
        2900 < light_ma(draw("panel", "matrix", "c.fill(0xFFFFFF)", CURRENT_LIMIT_MA=3000)) <= 3000
    )


@each_ws2812_clock
def test_the_current_limit_dims_no_more_than_it_must(start, settings, board):
    kind = "ring" if settings is NEOPIXEL else "matrix"
    limited = settings | {"FACE": "mine", "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 500}
    assert 440 < light_ma(start(limited, face(kind, "c.fill(0x00FFFF)"), board=board)) <= 500


def test_the_current_limit_counts_only_the_dots_of_text(draw):
    sim = draw("panel", "text", "c.write('1')", PANEL_COLOR="red", CURRENT_LIMIT_MA=300)
    assert max(leds(sim).shown) == 255


@each_ws2812_clock
def test_brightness_and_night_dim_it(start, settings, board):
    settings = settings | {"CURRENT_LIMIT_MA": 10_000, "BRIGHTNESS": 80, "NIGHT": "10:13-11:00"}
    sim = start(settings | {"NIGHT_BRIGHTNESS": 20}, board=board)
    assert max(leds(sim).shown) == 204
    sim.run(30)
    assert max(leds(sim).shown) == 51


@each_ws2812_clock
@pytest.mark.parametrize("gate", [{}, {"POWER_PIN": "A0"}], ids=["", "gated"])
def test_it_sleeps_dark_with_its_pin_low_and_wakes(start, settings, board, gate):
    sim = start(settings | gate | {"SLEEP_AFTER": 2}, board=board)
    for _ in range(2):
        assert is_lit(sim)
        sim.run(3)
        assert leds(sim).asleep
        assert not sim.circuit.level(leds(sim).pin)
        click(sim)


@each_ws2812_clock
def test_it_comes_back_after_being_unplugged(start, settings, board):
    sim = start(settings, board=board)
    leds(sim).unplug()
    sim.run(2)
    leds(sim).plug()
    assert not is_lit(sim)
    sim.run(1)
    assert is_lit(sim)


@each_ws2812_clock
def test_ctrl_c_leaves_it_dark(simulate, settings, board):
    sim = simulate(None, settings, board=board)
    sim.run(0.5)
    assert is_lit(sim)
    sim.send("\x03")
    sim.run(0.1)
    assert not is_lit(sim)


@either_board
def test_the_neopixel_example_shows_the_time_and_steps_through_its_faces(start, board):
    sim = start({}, example="neopixel-ring", board=board)
    assert shows(sim.displays[0], 10, 12)
    for _ in range(3):
        click(sim)
        assert 0 < light_ma(sim) <= 350
    sim.run(60)
    assert shows(sim.displays[0], 10, 13)


def test_the_panel_example_shows_the_time_and_steps_through_its_faces(start):
    sim = start({}, example="colour-panel")
    pictures = [sim.displays[0]["rows"]]
    for _ in range(6):
        click(sim)
        pictures.append(sim.displays[0]["rows"])
        assert 0 < light_ma(sim) <= 200
    assert len(set(map(tuple, pictures))) == 7
    assert shows(sim.displays[0], 10, 12)
    sim.run(60)
    assert shows(sim.displays[0], 10, 13)


def test_the_ring_takes_three_numbers_wherever_it_takes_a_colour(simulate):
    ring = simulate(files={"code.py": None}).load("lightdial.canvas.ring").Ring

    @given(st.tuples(*[st.integers(0, 255)] * 3), st.sampled_from([tuple, list]))
    def draws_the_same(channels, sequence):
        pictures = []
        for color in int.from_bytes(channels), sequence(channels):
            canvas = ring(12)
            canvas.dot(7.3, color, 9)
            canvas.arc(20, 33, color)
            canvas.add(9, color, 100)
            canvas[10] = color
            pictures.append(canvas.buffer)
        assert pictures[0] == pictures[1]

    draws_the_same()
    canvas = ring(1)
    canvas.dot(0, (300, -4, 7.9))
    assert canvas[0] == (255, 0, 7)


@pytest.mark.parametrize(
    ("board", "waits"),
    [("pico", False), ("raspberry_pi_pico2", False), ("feather_m4_express", True)],
)
def test_only_a_chip_without_pio_waits_for_the_wire(simulate, board, waits):
    sim = simulate(None, PANEL, {"boot.py": None, "code.py": None}, board=board)
    sim.run(0.01)
    (settings,) = sim.load("lightdial.settings.reader").read().displays
    panel = sim.load("lightdial.displays.panel.driver").Display(None, *settings.arguments)
    canvas, start_ns = panel.canvas("matrix"), sim.now_ns
    panel.show(canvas, 255)
    assert (sim.now_ns - start_ns >= 256 * 30_000) == waits
    canvas.fill(0xFF0000)
    panel.show(canvas, 255)  # at once, so it must not run into the first
    assert leds(sim).colours == [[255, 0, 0]] * 256 and sim.circuit.violations == []
    if not waits:
        panel.wire.send(panel.dark)
        assert sim.circuit.violations == [
            "a WS2812 frame began before the LEDs had taken the last one"
        ]
