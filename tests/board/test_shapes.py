"""Tiles, turns, strip digits and rings inside one another, judged along the chain."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lightdial_tools import drive, pictures
from lightdial_tools.simulator import Simulator, describe
from lightdial_tools.simulator.insight import Insight
from watching import BLUE, GREEN, RED, complaints, face, hand, is_lit, shows, text, utc

BRIGHT = {"BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000}
PANEL = BRIGHT | {"DISPLAY": "panel", "FACE": "mine"}
DIGITS = BRIGHT | {"DISPLAY": "stripdigits", "FACE": "digits"}
ONE_EACH = DIGITS | {"STRIPDIGITS_SEGMENT_LEDS": 1, "STRIPDIGITS_COLON_LEDS": 1}
RINGS = BRIGHT | {"DISPLAY": "neopixel", "NEOPIXEL_COUNT": "60+24+12", "MARKS": False}
RGB_HANDS = {"HOUR_COLOR": "red", "MINUTE_COLOR": "green", "SECOND_COLOR": "blue"}
CORNERS = ["top-left", "top-right", "bottom-left", "bottom-right"]
# Each dot's colour tells its number, row by row, with a digit of base 3 in each of r, g and b.
NUMBERED = face(
    "matrix",
    "for n in range(c.width * c.height):"
    " c[n % c.width, n // c.width] = [(0, 128, 255)[(n + 1) // 3**k % 3] for k in range(3)]",
)


@pytest.fixture
def start(simulate):
    def start(settings, files=None, at="10:12:37", said=0, **options):
        sim = simulate(None, settings, files, utc(f"2026-12-18T{at}"), **options)
        sim.run(0.3)
        assert len(complaints(sim)) == said and sim.circuit.violations == []
        return sim

    return start


def letter(colour):
    number = sum((0, 65, 255).index(level) * 3**k for k, level in enumerate(colour))
    return ".abcdefghijklmnopqrstuvwxyz"[number]


def chain(sim):
    return "".join(map(letter, sim.circuit.displays[0].colours))


def lit_leds(sim):
    return "".join(".#"[any(colour)] for colour in sim.circuit.displays[0].colours)


def size(width, height):
    return PANEL | {"PANEL_WIDTH": width, "PANEL_HEIGHT": height}


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [  # The dots are    a b c d    e f g h    i j k l    m n o p
        ({}, "abfe cdhg ijnm klpo"),
        ({"PANEL_ZIGZAG": False, "PANEL_LINES": "columns"}, "aebf cgdh imjn kolp"),
        ({"PANEL_CORNER": "bottom-right"}, "feab hgcd nmij pokl"),
        ({"PANEL_TILE_ZIGZAG": True}, "abfe cdhg klpo ijnm"),
        ({"PANEL_TILE_LINES": "columns"}, "abfe ijnm cdhg klpo"),
        ({"PANEL_TILE_CORNER": "bottom-right"}, "klpo ijnm cdhg abfe"),
        ({"PANEL_TILE": "4 X 2"}, "abcdhgfe ijklponm"),
        ({"PANEL_TILE": 2}, "abfe cdhg ijnm klpo"),
    ],
)
def test_tiles(start, keys, wanted):
    sim = start(size(4, 4) | {"PANEL_TILE": "2x2"} | keys, NUMBERED)
    assert chain(sim) == wanted.replace(" ", "")


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [  # Three by two. Turned a quarter, its dots are    a b    c d    e f
        ({"PANEL_ROTATION": 90}, "ecafdb"),
        ({"PANEL_ROTATION": 180}, "fedcba"),
        ({"PANEL_ROTATION": 270}, "bdface"),
        ({"PANEL_MIRROR": True}, "cbafed"),
        ({"PANEL_ROTATION": 90, "PANEL_MIRROR": True}, "fdbeca"),
        ({"PANEL_SKIP": 2}, "..abcdef"),
        ({"PANEL_LEDS_PER_DOT": 2, "PANEL_SKIP": 1}, ".aabbccddeeff"),
        # With a border, they are    a b c d e    f g h i j    k l m n o    p q r s t
        ({"PANEL_MINUTE_LEDS": "0, 1, 2, 3"}, "aetpghilmn"),
        ({"PANEL_MINUTE_LEDS": "11, 4, 0, 5", "PANEL_SKIP": 1}, ".tghieplmn..a"),
    ],
)
def test_turns_and_leds_beyond_one_a_dot(start, keys, wanted):
    assert chain(start(size(3, 2) | {"PANEL_ZIGZAG": False} | keys, NUMBERED)) == wanted


@settings(max_examples=15)
@given(
    st.sampled_from([(4, 6, "2x3"), (6, 4, "2x2"), (6, 2, "1x2"), (5, 3, None)]),
    st.fixed_dictionaries(
        {f"PANEL_{of}LINES": st.sampled_from(["rows", "columns"]) for of in ("", "TILE_")}
        | {f"PANEL_{of}CORNER": st.sampled_from(CORNERS) for of in ("", "TILE_")}
        | {f"PANEL_{key}": st.booleans() for key in ("ZIGZAG", "TILE_ZIGZAG", "MIRROR")}
        | {"PANEL_ROTATION": st.sampled_from([0, 90, 180, 270])}
        | {"PANEL_SKIP": st.integers(0, 2), "PANEL_LEDS_PER_DOT": st.integers(1, 2)}
    ),
)
def test_any_panel_shows_its_picture_upright(shape, keys):
    with Simulator(None, size(*shape[:2]) | {"PANEL_TILE": shape[2]} | keys, NUMBERED) as sim:
        sim.run(0.1)
        seen = "".join(letter(dot) for row in sim.displays[0]["colors"] for dot in row)
    assert seen == "abcdefghijklmnopqrstuvwxyz"[: shape[0] * shape[1]]


@pytest.mark.parametrize(
    ("keys", "key", "value", "words"),
    [
        (PANEL, "PANEL_TILE", "5x8", "tiles of 5x8 cannot make a panel of 16x16"),
        (PANEL, "PANEL_TILE", "0x8", 'such as "8x8"'),
        (PANEL, "PANEL_MINUTE_LEDS", "1, 2, 3, 3", "four different LEDs"),
        (DIGITS, "STRIPDIGITS_SEGMENTS", "abcdeff", "letters a to g once"),
        (DIGITS, "STRIPDIGITS_COLOR", "red, rde", "Try a colour"),
        (RINGS, "NEOPIXEL_COUNT", "60+", '"60+24+12"'),
        (RINGS, "NEOPIXEL_COUNT", "300+61", "360 LEDs in all"),
        (RINGS, "NEOPIXEL_TOP", "0, 24, 0", "less than its count"),
        (RINGS, "NEOPIXEL_CLOCKWISE", "true, false", "for each ring"),
    ],
)
def test_a_bad_key_costs_only_itself(start, keys, key, value, words):
    sim = start(keys | {"FACE": None, key: value}, said=1)
    assert "settings.toml line" in sim.console and words in sim.console
    assert shows(sim.displays[0], 10, 12)


@pytest.mark.parametrize(
    "keys",
    [
        size(32, 32) | {"PANEL_LEDS_PER_DOT": 2, "FACE": None},
        DIGITS | {"STRIPDIGITS_DIGITS": 6, "STRIPDIGITS_SEGMENT_LEDS": 25},
    ],
)
def test_too_many_leds_are_refused(start, keys):
    assert "1024 LEDs at most" in start(keys, said=1).console


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [  # 10:12, and then :37
        ({}, ".##.... ######. # .##.... ##.##.#"),
        ({"STRIPDIGITS_SEGMENTS": "EDCGFAB"}, "..#...# ###.### # ..#...# ##.#.##"),
        ({"STRIPDIGITS_REVERSED": True}, "##.##.# .##.... # ######. .##...."),
        ({"STRIPDIGITS_COLON_LEDS": 0, "STRIPDIGITS_SKIP": 1}, ". .##.... ######. .##.... ##.##.#"),
        ({"STRIPDIGITS_DIGITS": 6}, ".##.... ######. # .##.... ##.##.# # ####..# ###...."),
        (
            {"STRIPDIGITS_SEGMENT_LEDS": 2, "STRIPDIGITS_COLON_LEDS": 3},
            "..####........ ############.. ### ..####........ ####..####..##",
        ),
    ],
)
def test_strip_digits(start, keys, wanted):
    sim = start(ONE_EACH | keys)
    assert lit_leds(sim) == wanted.replace(" ", "")
    assert text(sim).replace(":", "") == "1012" + "37" * ("STRIPDIGITS_DIGITS" in keys)


def test_each_of_six_digits_colons_is_its_own_whichever_way_the_chain_runs(start):
    keys = ONE_EACH | {"STRIPDIGITS_DIGITS": 6, "STRIPDIGITS_REVERSED": True, "FACE": "mine"}
    sim = start(keys, face("text", 'c.write("  :")'))
    assert lit_leds(sim).index("#") == 29 and sim.displays[0]["dots"] == ": "


@pytest.mark.parametrize("digits", [4, 6])
def test_every_text_face_works_on_strip_digits(start, digits):
    names = [path.stem for path in drive.built_in_faces() if b'S = "text"' in path.read_bytes()]
    for name in names:
        sim = start(DIGITS | {"STRIPDIGITS_DIGITS": digits, "FACE": name})
        assert is_lit(sim), name


@pytest.mark.parametrize(
    ("digits", "written", "wanted"),
    [
        (4, "9.5°", "9_5°"),
        (6, "9.5°", "9_5°  "),
        (6, "AB:9.5", "AB:9_5 "),
        (6, "12:34.56", "12:34:56"),
    ],
)
def test_a_point_is_never_dropped_from_a_number(start, digits, written, wanted):
    keys = DIGITS | {"STRIPDIGITS_DIGITS": digits, "FACE": "mine"}
    assert text(start(keys, face("text", f"c.write({written!r})"))) == wanted


@pytest.mark.parametrize(
    ("color", "wanted"),
    [
        ("blue", "BBBBB"),
        ("255, 0, 0", "RRRRR"),
        ("0xFF, 0x00, 0x00", "RRRRR"),
        ("red, #0000FF", "RRRBB"),
        ("red, green, blue, 0xFF0000", "RGGBR"),
    ],
)
def test_strip_digits_have_one_colour_or_one_each(start, color, wanted):
    parts = start(DIGITS | {"STRIPDIGITS_COLOR": color}).displays[0]["parts"]
    names = {(255, 0, 0): "R", (0, 255, 0): "G", (0, 0, 255): "B"}
    assert "".join(names[tuple(parts[p])] for p in ("1b", "2b", "colon", "3b", "4b")) == wanted


@pytest.mark.parametrize(
    ("color", "wanted"),
    [("red, blue", "RRBBBB"), ("red, green, blue", "RRGGBB"), ("red, green, red, blue", "RGRBBB")],
)
def test_the_last_colour_goes_on_to_the_seconds(start, color, wanted):
    sim = start(DIGITS | {"STRIPDIGITS_DIGITS": 6, "STRIPDIGITS_COLOR": color})
    parts = sim.displays[0]["parts"]
    assert "".join("RGB"[list(parts[f"{n}b"]).index(255)] for n in range(1, 7)) == wanted


def test_a_sweep_is_slow_stays_bright_and_goes_through_the_palette(start):
    sim = start(DIGITS | {"STRIPDIGITS_SWEEP": True, "PALETTE": "ocean"})
    sim.stride_ms, colours = 4000, []
    for _ in range(70):
        sim.run(4)
        colours.append(sim.displays[0]["parts"]["2b"])
    assert all(red == 0 and max(green, blue) > 150 for red, green, blue in colours)
    assert min(colours)[GREEN] == 0 and max(colours)[GREEN] > 240
    assert max(abs(a[GREEN] - b[GREEN]) for a, b in itertools.pairwise(colours)) < 50
    assert len({tuple(sim.displays[0]["parts"][f"{n}b"]) for n in (1, 2, 3, 4)}) > 2


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({"NEOPIXEL_COUNT": 4, "NEOPIXEL_SKIP": 1}, ".ab.."),
        ({"NEOPIXEL_COUNT": "4+6", "NEOPIXEL_SKIP": 1}, ".ab..ab...."),
        ({"NEOPIXEL_COUNT": "6 + 4", "NEOPIXEL_TOP": 3}, "...ab...ab"),
        ({"NEOPIXEL_COUNT": [6, 4], "NEOPIXEL_TOP": "5, 1"}, "b....a.ab."),
        ({"NEOPIXEL_COUNT": "6+4", "NEOPIXEL_CLOCKWISE": "true, false"}, "ab....a..b"),
    ],
)
def test_rings_along_the_chain(start, keys, wanted):
    body = 'for ring in getattr(c, "rings", [c]): ring[0], ring[1] = 0x800000, 0xFF0000'
    assert chain(start(RINGS | {"FACE": "mine"} | keys, face("ring", body))) == wanted


def hands_on(sim):
    """For each ring from the outside in, where its red, green and blue are brightest."""
    rings = [{"pixels": ring} for ring in sim.displays[0]["rings"]]
    return [[hand(ring, channel) for channel in (RED, GREEN, BLUE)] for ring in rings]


@pytest.mark.parametrize("smooth", [True, False])
@pytest.mark.parametrize(
    ("at", "hour", "minute", "second"), [("03:10:40", 15, 10, 40), ("00:00:00", 0, 0, 0)]
)
@pytest.mark.parametrize("name", ["hands", "dots", "comet", "blobs"])
def test_each_hand_has_a_ring_to_itself(start, name, at, hour, minute, second, smooth):
    sim = start(RINGS | RGB_HANDS | {"FACE": name, "SMOOTH": smooth}, at=at)
    outer, middle, inner = hands_on(sim)
    assert outer == [None, pytest.approx(minute, abs=1), None]
    assert (middle, inner) == ([None, None, second], [hour, None, None])


@pytest.mark.parametrize(
    ("name", "has_seconds"),
    [("dial", True), ("pendulum", True), ("rainbow", True), ("aurora", False), ("daylight", False)],
)
def test_so_it_has_on_the_other_faces(start, name, has_seconds):
    outer, middle, inner = hands_on(start(RINGS | RGB_HANDS | {"FACE": name}, at="03:10:30"))
    assert inner == [15, None, None] and outer[GREEN] is not None
    assert (middle[BLUE] is not None) == has_seconds


def test_an_arc_goes_on_the_ring_of_the_hand_that_it_ends_at(start):
    _, middle, inner = start(RINGS | {"FACE": "arc"}, at="03:00:00").displays[0]["rings"]
    assert [any(led) for led in inner[:6]] == [True] * 4 + [False] * 2 and not any(map(any, middle))


@pytest.mark.parametrize(
    ("count", "wanted"),
    [("12+24+60", "GBR"), ("24+12", "GB R"), ("60+60+60", "GBR"), ("60+48+12+8+1", "GBR..")],
)
def test_which_ring_each_hand_takes(start, count, wanted):
    sim = start(RINGS | RGB_HANDS | {"FACE": "dots", "NEOPIXEL_COUNT": count})
    seen = ["".join(c for c, at in zip("RGB", ring, strict=True) if at) for ring in hands_on(sim)]
    assert [each or "." for each in seen] == (wanted.split() if " " in wanted else [*wanted])


@pytest.mark.parametrize(
    "keys",
    [{"NEOPIXEL_COUNT": "24+12"}, {"NEOPIXEL_SKIP": 1}, {"DISPLAY": "stripdigits, neopixel"}],
)
def test_a_samd21_names_what_needs_more_and_shows_the_time(simulate, keys):
    sim = simulate(None, {"DISPLAY": "neopixel"} | keys, board="m0")
    sim.run(1)
    [line] = complaints(sim)
    assert "RP2040" in line and shows(sim.displays[0], 10, 12)


@pytest.mark.parametrize(
    ("keys", "lamps"),
    [(RINGS, 96), (size(3, 2) | {"PANEL_MINUTE_LEDS": "0, 1, 2, 3"}, 10), (DIGITS, 30)],
)
def test_the_picture_has_a_lamp_for_each_light_and_none_for_a_hole(start, keys, lamps):
    scene, colours = pictures.look(start(keys | {"FACE": None}).displays[0])
    assert len({lamp.corner for lamp in scene.lamps}) == len(colours) == lamps


def test_the_test_patterns_show_only_if_they_are_named(start):
    names = Insight(start({"DISPLAY": "panel, neopixel"})).task("Player").playlist.names
    assert "dial" in names and [name for name in names if name.startswith("test")] == []


def pattern(start, **really):
    """What `testpanel` looks like with the usual keys, on a panel that is really wired so."""
    keys = size(6, 6) | {"FACE": "testpanel"}
    wiring = describe(settings=keys | {f"PANEL_{key}": really[key] for key in really})
    colours = {(0, 0, 0): ".", (255, 0, 0): "r", (0, 255, 0): "g", (0, 0, 255): "b"}
    rows = start(keys, wiring=wiring).displays[0]["colors"]
    return " ".join("".join(colours.get(tuple(dot), "#") for dot in row) for row in rows)


@pytest.mark.parametrize(
    ("really", "seen"),
    [
        ({}, "###### #..... ###... #....r #...gg #..bbb"),
        ({"ZIGZAG": False}, "###### .....# ###... r....# #...gg bbb..#"),
        ({"CORNER": "top-right"}, "###### .....# ...### r....# gg...# bbb..#"),
        ({"LINES": "columns"}, "###### #.#... #.#... #....b #...gb #..rgb"),
        ({"ORDER": "RGB"}, "###### #..... ###... #....g #...rr #..bbb"),
    ],
)
def test_the_test_pattern_looks_as_the_manual_says(start, really, seen):
    assert pattern(start, **really) == seen


def test_the_test_pattern_is_whole_between_a_word_clocks_corners(start):
    sim = start(size(6, 6) | {"FACE": "testpanel", "PANEL_MINUTE_LEDS": "0, 1, 2, 3"})
    seen = "#......# .######. .#...... .###.... .#....#. .#...##. .#..###. ........"
    assert sim.displays[0]["rows"] == seen.split()


def test_the_digits_pattern_lights_a_strips_segments_in_the_order_to_write(start):
    keys = DIGITS | {"FACE": "testdigits"}
    wiring = describe(settings=keys | {"STRIPDIGITS_SEGMENTS": "edcgfab"})
    sim, seen = start(keys, at="10:00:02", wiring=wiring), ""
    for _ in range(7):
        sim.run(1)
        seen += sim.displays[0]["segments"][0]
    assert seen == "edcgfab"


def test_the_ring_pattern_starts_as_far_before_12_as_the_top_to_write(start):
    keys = RINGS | {"FACE": "testring"}
    sim = start(keys, wiring=describe(settings=keys | {"NEOPIXEL_TOP": "7, 0, 2"}))
    assert [-ring.index([255] * 3) % len(ring) for ring in sim.displays[0]["rings"]] == [7, 0, 2]
