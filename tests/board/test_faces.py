"""Every face on every display that it suits, each one's own look, and the face interface."""

import re
from itertools import groupby, pairwise

import pytest

from lightdial_tools import drive
from watching import (
    BLUE,
    DIGITS,
    GREEN,
    RED,
    click,
    complaints,
    face,
    hand,
    hold,
    is_lit,
    lit,
    run_to,
    shows,
    text,
    utc,
)

CANVASES = {
    path.stem: re.search(r'CANVAS = "(\w+)"', path.read_text())[1]
    for path in drive.built_in_faces()
}
RING_CLOCKS = [name for name in CANVASES if CANVASES[name] == "ring" and name != "testring"]
RINGS = [{"DISPLAY": "dotstar", "DOTSTAR_COUNT": n} for n in (7, 12, 60)] + [{"DISPLAY": "ring60"}]
GRIDS = [
    *({"DISPLAY": "matrix", "MATRIX_ADDRESSES": [*range(0x70, 0x70 + n)]} for n in (1, 2, 3, 8)),
    *({"DISPLAY": "hdsp", "HDSP_PACKAGES": n} for n in (1, 2, 3)),
    {"DISPLAY": "max7219"},
    *({"DISPLAY": "panel", "PANEL_WIDTH": w, "PANEL_HEIGHT": h} for w, h in ((16, 16), (8, 5))),
]
CHARACTERS = [
    {"DISPLAY": "segments"},
    {"DISPLAY": "tm1637"},
    *({"DISPLAY": "backpack", "BACKPACK_SEGMENTS": n} for n in (7, 14)),
]
SUITED = {"ring": RINGS, "matrix": GRIDS, "text": GRIDS + CHARACTERS}
SIXTY = {"DOTSTAR_COUNT": 60, "BRIGHTNESS": 100}
# From the Diffusion Clock's article: three columns a digit, with bit 0 at the bottom.
FONTS = {
    "square": "7F417F 00207F 4F4979 49497F 78087F 79494F 7F494F 40407F 7F497F 79497F",
    "rounded": "3E413E 00207F 274931 2A4936 18287F 7A494E 3E4926 474870 364936 32493E",
}


def columns(sim):
    rows = sim.displays[0]["rows"][::-1]
    return bytes(sum((row[x] == "#") << h for h, row in enumerate(rows)) for x in range(16))


@pytest.mark.parametrize(
    ("name", "display"),
    [(name, display) for name, canvas in CANVASES.items() for display in SUITED[canvas]],
    ids=lambda value: "-".join(map(str, value.values())) if isinstance(value, dict) else value,
)
def test_every_face_runs_on_every_display_that_it_suits(name, display, simulate):
    sim = simulate(None, display | {"FACE": name}, at=utc("2026-12-31T23:59:58"))
    sim.run(1.2)
    assert is_lit(sim)
    sim.run(1.5)
    assert is_lit(sim) and complaints(sim) + sim.circuit.violations == []


def test_hands_shares_each_hand_between_two_leds(simulate):
    sim = simulate(None, {"BRIGHTNESS": 100}, at=utc("2026-12-18T03:21:00"))
    sim.run(0.02)
    red = [pixel[RED] for pixel in sim.displays[0]["pixels"]]
    assert (lit(sim, BLUE), lit(sim, RED)) == ([3, 4], [4, 5])
    assert red[4:6] == pytest.approx([255 * 0.8**2, 255 * 0.2**2], abs=2)
    greens = set()
    for _ in range(10):
        sim.run(0.1)
        greens.add(sim.displays[0]["pixels"][0][GREEN])
    assert len(greens) == 10  # the second hand moves within the second


def test_hand_colours_and_the_second_hand_are_settings(simulate):
    sim = simulate(None, {"HOUR_COLOR": "green", "MINUTE_COLOR": "#0000ff", "SECOND_HAND": "no"})
    sim.run(0.1)
    assert (lit(sim, GREEN), lit(sim, BLUE), lit(sim, RED)) == ([10, 11], [2, 3], [])


@pytest.mark.parametrize("marks", [False, True])
@pytest.mark.parametrize(
    ("name", "smooth", "leds"),
    [
        ("comet", False, range(29, 41)),
        ("comet", True, range(29, 42)),
        ("dots", False, [40]),
        ("dots", True, [40, 41]),
        ("blobs", True, range(38, 44)),
    ],
)
def test_colourclocks_looks(name, smooth, leds, marks, simulate):
    settings = SIXTY | {"FACE": name, "SMOOTH": smooth, "MARKS": marks}
    sim = simulate(None, settings, at=utc("2026-12-18T01:40:30"))
    sim.run(0.1)
    assert lit(sim, GREEN) == sorted({*leds, *([0, 15, 30, 45] if marks else [])})


@pytest.mark.parametrize("name", RING_CLOCKS)
def test_marks_can_be_had_or_left_out_on_every_ring_face(name, simulate):
    def nine_o_clock(marks):
        settings = SIXTY | {"FACE": name} | marks
        sim = simulate(None, settings, at=utc("2026-12-18T01:10:20"))
        sim.run(0.1)
        return sim.displays[0]["pixels"][45]

    marked, plain = nine_o_clock({"MARKS": True}), nine_o_clock({"MARKS": False})
    assert all(more > less for more, less in zip(marked, plain, strict=True))
    assert nine_o_clock({}) == (
        marked if name in ("arc", "aurora", "daylight", "dial", "pendulum") else plain
    )


def test_a_blob_is_a_raised_cosine(simulate):
    sim = simulate(None, SIXTY | {"FACE": "blobs", "SMOOTH": False}, at=utc("2026-12-18T01:40:00"))
    sim.run(0.1)
    hump = [pixel[GREEN] for pixel in sim.displays[0]["pixels"][37:44]]
    assert hump == pytest.approx([0, 64, 192, 255, 192, 64, 0], abs=3)


def test_arc_fills_to_the_hour(simulate):
    sim = simulate(None, SIXTY | {"FACE": "arc"}, at=utc("2026-12-18T01:24:00"))
    sim.run(0.1)
    pixels = sim.displays[0]["pixels"]
    assert pixels[0] == [255, 0, 0]
    assert [pixel[GREEN] for pixel in pixels[1:11]] == [255] * 4 + [96, 255, 255, 0, 0, 5]


@pytest.mark.parametrize("font", FONTS)
@pytest.mark.parametrize("digit", range(10))
def test_diffusion_has_the_articles_digits_and_colon(font, digit, simulate):
    settings = {"DISPLAY": "matrix", "FACE": "diffusion", "FONT": font}
    sim = simulate(None, settings, at=utc(f"2026-12-18T1{digit}:0{digit}:30"))
    glyphs = [bytes.fromhex(word) for word in FONTS[font].split()]
    for seconds, colon in (0.2, b"\0\x10\0"), (0.5, b"\0\x02\0"):
        sim.run(seconds)
        left = glyphs[1][1:] + b"\0" + glyphs[digit]
        assert columns(sim) == left + colon + glyphs[0] + b"\0" + glyphs[digit]


@pytest.mark.parametrize(
    ("hours", "at", "seen"), [(24, 23, 23), (24, 0, 0), (12, 0, 12), (12, 13, 1)]
)
def test_diffusion_fits_either_form_of_hour(hours, at, seen, simulate):
    settings = {"DISPLAY": "matrix", "FACE": "diffusion", "HOURS": hours}
    sim = simulate(None, settings, at=utc(f"2026-12-18T{at:02}:48:30"))
    sim.run(0.2)
    assert shows(sim.displays[0], seen, 48)


@pytest.mark.parametrize("width", [8, 16, 24, 40, 64])
def test_a_dissolve_reaches_every_dot(width, simulate):
    matrix = simulate().load("lightdial.canvas.matrix").Matrix(width, 8, 8, None)
    left = []
    for step in range(257):
        matrix.fill(1)
        matrix.dissolve(step / 256)
        left.append({(x, y) for x in range(width) for y in range(8) if matrix[x, y]})
    assert len(left[0]) == 8 * width and left[-1] == set()
    assert all(later <= earlier for earlier, later in pairwise(left))
    if width == 16:
        order = [(earlier - later) for earlier, later in pairwise(left)]
        first = [dots.pop() for dots in order if dots][:6]
        assert first == [(r & 15, 7 - (r >> 4)) for r in (105, 93, 71, 74, 37, 123)]


def test_binary(simulate):
    settings = {"DISPLAY": "matrix", "MATRIX_ADDRESSES": "0x70", "FACE": "binary"}
    sim = simulate(None, settings, at=utc("2026-12-18T19:48:37"))
    sim.run(0.2)
    rows = sim.displays[0]["rows"][2:6]
    digits = ["".join(row[x] for row in rows) for x in (0, 1, 3, 4, 6, 7)]
    assert [int(d.replace("#", "1").replace(".", "0"), 2) for d in digits] == [1, 9, 4, 8, 3, 7]


@pytest.mark.parametrize(
    ("display", "middles", "digits"),
    [
        ({"DISPLAY": "matrix"}, (1, 5, 10, 14), [1, 9, 4, 8]),
        ({"DISPLAY": "max7219"}, (1, 5, 13, 17, 25, 29), [1, 9, 4, 8, 3, 7]),
    ],
)
def test_binary_has_a_bar_for_one_and_a_dot_for_nought(display, middles, digits, simulate):
    sim = simulate(None, display | {"FACE": "binary"}, at=utc("2026-12-18T19:48:37"))
    sim.run(0.5)
    rows, bits = sim.displays[0]["rows"][1::2], {"###": "1", ".#.": "0"}
    assert [int("".join(bits[row[x - 1 : x + 2]] for row in rows), 2) for x in middles] == digits


def test_rainbow_runs_from_the_hour_to_the_minute(simulate):
    settings = SIXTY | {"FACE": "rainbow", "SECOND_HAND": False}
    sim = simulate(None, settings, at=utc("2026-12-18T10:12:00"))
    sim.run(0.5)
    pixels = sim.displays[0]["pixels"]
    assert [led for led in range(60) if any(pixels[led])] == [*range(13), *range(51, 60)]
    strongest = [pixels[led].index(max(pixels[led])) for led in (51, 1, 12)]
    assert strongest == [RED, GREEN, BLUE]


def test_the_pendulum_reaches_a_side_each_second(simulate):
    settings = SIXTY | {"FACE": "pendulum", "MARKS": False, "SECOND_COLOR": "blue"}
    sim = simulate(None, settings, at=utc("2026-12-18T03:00:00"))
    places = []
    for seconds in 2, 2.5, 3, 3.5, 4:
        run_to(sim, seconds + 0.015)
        places.append(hand(sim.displays[0], BLUE))
    assert places == [37, 30, 23, 30, 37]
    assert (hand(sim.displays[0], RED), hand(sim.displays[0], GREEN)) == (15, 0)


def test_analog_at_three_o_clock_and_a_half_minute(simulate):
    colours = {"HOUR_COLOR": "red", "MINUTE_COLOR": "#00FF00", "SECOND_COLOR": "blue"}
    settings = {"DISPLAY": "panel", "FACE": "analog"} | colours
    sim = simulate(None, settings, at=utc("2026-12-18T03:00:30"))
    sim.run(0.5)
    grid = sim.displays[0]["colors"]
    hour, minute, second = (
        [(x, y) for y in range(16) for x in range(16) if 9 < sum(grid[y][x]) == grid[y][x][colour]]
        for colour in (RED, GREEN, BLUE)
    )
    assert hour == [(x, 7) for x in range(8, 12)]
    assert (minute, second) == ([(7, y) for y in range(1, 7)], [(7, 14)])


def small_text(sim, left, top, width):
    return [row[left : left + width] for row in sim.displays[0]["rows"][top : top + 5]]


@pytest.mark.parametrize(("name", "left", "top"), [("analog", 12, 1), ("binary", 15, 2)])
def test_a_wide_panel_has_the_time_in_figures_too(name, left, top, simulate):
    settings = {"DISPLAY": "panel", "PANEL_WIDTH": 32, "PANEL_HEIGHT": 8, "FACE": name}
    sim = simulate(None, settings, at=utc("2026-12-18T20:47:30"))
    sim.run(0.5)
    assert small_text(sim, left, top, 17) == [
        "###.###...#.#.###",
        "..#.#.#.#.#.#...#",
        "###.#.#...###...#",
        "#...#.#.#...#...#",
        "###.###.....#...#",
    ]


def test_binary_on_a_square_panel_has_each_figure_under_its_bits(simulate):
    sim = simulate(None, {"DISPLAY": "panel", "FACE": "binary"}, at=utc("2026-12-18T20:47:30"))
    sim.run(0.5)
    assert sim.displays[0]["rows"][1:8:2] == [
        ".#...#....#...#.",
        ".#...#...###.###",
        "###..#....#..###",
        ".#...#....#..###",
    ]
    assert small_text(sim, 0, 10, 16) == [
        "###.###..#.#.###",
        "..#.#.#..#.#...#",
        "###.#.#..###...#",
        "#...#.#....#...#",
        "###.###....#...#",
    ]


def test_dial_has_marks_a_broad_hour_and_a_glow_up_to_the_minute(simulate):
    colours = {"HOUR_COLOR": "red", "MINUTE_COLOR": "blue", "SECOND_HAND": False}
    sim = simulate(None, SIXTY | {"FACE": "dial"} | colours, at=utc("2026-12-18T08:23:58"))
    for minute in 23, 24:
        sim.run(1.5)
        pixels, marks = sim.displays[0]["pixels"], set(range(0, 60, 5)) - {40}
        assert set(lit(sim, GREEN)) == marks and hand(sim.displays[0], GREEN) == 0
        assert set(lit(sim, BLUE)) == marks | set(range(minute + 1))
        assert hand(sim.displays[0], BLUE) == minute
        assert [led for led in range(60) if pixels[led][RED] > 230] == [41, 42, 43]


def test_sand_heaps_up_under_the_time_and_runs_out(simulate):
    sim = simulate(None, {"DISPLAY": "panel", "FACE": "sand"}, at=utc("2026-12-18T23:47:00"))
    grains = []
    for seconds in 1, 20, 40, 58.9, 59.6, 60.1:
        run_to(sim, seconds)
        grains.append("".join(sim.displays[0]["rows"][6:]).count("#"))
    assert grains[0] < grains[1] < grains[2] < grains[3] > grains[4] > grains[5]
    assert 70 < grains[3] < 90 and grains[5] < 5  # a cone that is 16 wide and 9 high
    assert small_text(sim, 0, 0, 16) == [
        "##.###...#.#.###",
        ".#...#.#.#.#.#.#",
        "##..##...###.###",
        "#....#.#...#.#.#",
        "##.###.....#.###",
    ]


@pytest.mark.parametrize(
    ("display", "celsius", "unit", "seen"),
    [
        ("backpack", 21.5, "C", "21.5°"),
        ("backpack", 5.5, "C", "5.5°C"),
        ("backpack", -12.25, "C", "-12°"),
        ("backpack", 25, "F", "77.0°"),
        ("tm1637", 21.75, "C", "22°C"),
        ("tm1637", 40, "F", "104°"),
        ("tm1637", None, "C", "--°C"),
    ],
)
def test_temperature(display, celsius, unit, seen, simulate):
    settings = {"DISPLAY": display, "FACE": "temperature", "TEMPERATURE_UNIT": unit}
    sim = simulate(None, settings, rtc="ds3231" if celsius else "ds1307")
    sim.circuit.rtc.temperature = celsius or 0
    sim.run(3)
    assert text(sim) == seen


def test_city_gives_a_name_and_then_its_time(simulate):
    settings = {"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14, "FACE": "city"}
    sim = simulate(None, settings | {"TIMEZONE": "Europe/Berlin"}, at=utc("2026-12-18T10:12:00"))
    seen = []
    for _ in range(100):
        sim.run(0.11)
        seen.append(text(sim))
    assert [line for line, _ in groupby(seen)] == ["BERL", "ERLI", "RLIN", "11.12", "BERL"]


def looks_like(simulate, display, settings, written, at="2026-12-18T15:04:07"):
    """Whether a face shows what centring this text would."""
    ours = simulate(None, display | settings, at=utc(at))
    plain = simulate(None, display | {"FACE": "mine"}, face("text", f"c.center({written!r})"))
    ours.run(0.5)
    plain.run(0.5)
    return ours.displays == plain.displays


@pytest.mark.parametrize(
    ("modules", "settings", "written"),
    [
        (6, {"FACE": "city", "LABEL": "Home"}, " Home 15:04"),
        (6, {"FACE": "city", "LABEL": "Home", "HOURS": 12, "AM_PM": True}, "Home  3:04PM"),
        (6, {"FACE": "digits", "HOURS": 12, "AM_PM": True}, " 3:04:07 PM"),
        (4, {"FACE": "digits", "HOURS": 12, "AM_PM": True}, " 3:04 PM"),
        (4, {"FACE": "digits", "HOURS": 12, "AM_PM": True, "TIMEZONE": "Asia/Tokyo"}, "12:04 AM"),
        (4, {"FACE": "digits", "HOURS": 12}, " 3:04:07"),
        (4, {"FACE": "digits", "AM_PM": True}, "15:04:07"),
        (8, {"FACE": "date"}, "FRI 18 DEC 2026"),
        (8, {"FACE": "date", "DATE_ORDER": "month-first"}, "FRI DEC 18 2026"),
    ],
)
def test_a_wide_display_has_room_for_words(modules, settings, written, simulate):
    display = {"DISPLAY": "max7219", "MAX7219_MODULES": modules}
    assert looks_like(simulate, display, settings, written)


@pytest.mark.parametrize("name", ["digits", "city", "diffusion"])
@pytest.mark.parametrize(("hour", "mark"), [(0, "."), (11, "."), (12, "#"), (23, "#")])
def test_a_dot_marks_pm(name, hour, mark, simulate):
    settings = {"DISPLAY": "matrix", "FACE": name, "HOURS": 12, "AM_PM": True}
    sim = simulate(None, settings, at=utc(f"2026-12-18T{hour:02}:30:05"))
    sim.run(0.5)
    assert sim.displays[0]["rows"][0] == "." * 15 + mark


def test_date_shows_each_word_in_turn(simulate):
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "date"}, at=utc("2028-02-29T10:00:00"))
    pages = []
    for _ in range(4):
        sim.run(2.9)
        pages.append(text(sim).strip())
    assert (pages[1], pages[3]) == ("29", "2028") and len(set(pages)) == 4


@pytest.mark.parametrize("width", [15, 16, 32])
@pytest.mark.parametrize("name", ["digits", "city", "date"])
@pytest.mark.parametrize("hour", [1, 9])
def test_text_faces_are_centred_to_the_dot(name, width, hour, simulate):
    settings = {"DISPLAY": "panel", "PANEL_WIDTH": width, "PANEL_HEIGHT": 8, "HOURS": 12}
    sim = simulate(None, settings | {"FACE": name}, at=utc(f"2026-12-18T{hour:02}:48:07"))
    sim.run(0.5)
    xs = [x for row in sim.displays[0]["rows"] for x, dot in enumerate(row) if dot == "#"]
    assert min(xs) - (width - 1 - max(xs)) in (0, 1)


def test_a_year_has_no_gap_in_its_middle(simulate):
    sim = simulate(None, {"DISPLAY": "matrix", "FACE": "date"}, at=utc("2026-12-18T10:00:09"))
    sim.run(0.5)
    assert sim.displays[0]["rows"][1:5:3] == [".###.###.###.###", ".###.#.#.###.###"]


def test_a_citys_n_has_its_slope(simulate):
    settings = {"DISPLAY": "matrix", "FACE": "city", "LABEL": "Nyc"}
    sim = simulate(None, settings, at=utc("2026-12-18T10:00:00"))
    sim.run(0.5)
    assert sim.displays[0]["rows"][1:] == [
        "..#..#.#.#..##..",
        "..##.#.#.#.#....",
        "..##.#.#.#.#....",
        "..#.##..#..#....",
        "..#.##..#..#....",
        "..#..#..#..#....",
        "..#..#..#...##..",
    ]


def test_scroll_passes_the_date_and_battery(simulate):
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "scroll", "BATTERY_PIN": "A0"})
    sim.circuit.battery_mv = 3800
    seen = set()
    for _ in range(130):
        sim.run(0.1)
        seen.add(text(sim))
    assert {"10:12", " 18 ", "2026", "6 50"} <= seen


def test_stopwatch(simulate):
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "stopwatch, digits"})
    sim.run(0.5)
    sim.press()
    sim.press(start=12.5)
    sim.run(20)
    assert float(text(sim).replace(":", ".")) == pytest.approx(12.5, abs=0.03)
    click(sim)
    sim.run(60)
    assert text(sim) == " 1:12"
    hold(sim)
    assert text(sim) == " 0:00"
    hold(sim)
    assert text(sim) == "10:14"


def test_timer(simulate):
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "timer", "TIMER_MINUTES": 2})
    sim.run(0.5)
    click(sim)
    sim.run(30)
    click(sim)  # a pause
    sim.run(30)
    assert text(sim) == " 1:30"
    click(sim)
    run_to(sim, 160.3)
    assert text(sim) == " 0:00"
    sim.run(0.5)
    assert not is_lit(sim)
    hold(sim)
    assert text(sim) == " 2:00"


def test_a_new_file_is_a_face(simulate):
    files = face("text", 'c.write(f"{now.minute:2}:{now.hour:02}")')
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "MINE"}, files)
    sim.run(0.2)
    assert text(sim) == "12:10"


def test_a_users_face_wins_over_a_built_in_one(simulate):
    [source] = face("text", "c.number(42)").values()
    sim = simulate(None, DIGITS, {"faces/digits.py": source})
    sim.run(0.2)
    assert text(sim) == "  42"


def test_a_face_is_loaded_when_shown_and_freed_when_left(simulate):
    files = face("text", "c.number(1)", top='print("loaded")')
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "digits, mine"}, files)
    sim.run(0.2)
    assert complaints(sim) == []
    click(sim, times=4)
    assert complaints(sim) == ["loaded"] * 2
    assert "faces.mine" not in sim.load("sys").modules


def test_with_one_face_named_a_click_visits_all_that_suit(simulate):
    sim = simulate(None, SIXTY | {"SECOND_HAND": False, "SECOND_COLOR": "black", "SMOOTH": False})
    sim.run(0.2)
    looks = []
    for _ in range(len(RING_CLOCKS)):
        looks.append(str(sim.displays))
        click(sim)
    assert len(set(looks)) == len(looks)
    assert lit(sim, BLUE) == [51, 52] and complaints(sim) == []


def test_each_display_takes_the_first_face_that_suits_it(simulate):
    sim = simulate(None, {"DISPLAY": "segments, dotstar, matrix", "FACE": "hands,diffusion,digits"})
    sim.run(0.3)
    assert [shows(display, 10, 12) for display in sim.displays] == [True] * 3


def test_a_face_reads_its_own_keys_as_the_type_of_its_defaults(simulate):
    top = 'SETTINGS = {"N": 1, "ON": False, "K": 0.5, "NAME": "", "MY_COLOR": 0, "L": [0], "X": 7}'
    files = face("text", "print(sorted(SETTINGS.items())); return 1000", top)
    toml = 'DISPLAY="segments"\nFACE="mine"\nn=0x10\nON=yes\nK=2\nNAME="a # b"\nMY_COLOR="red"'
    sim = simulate(files=files | {"settings.toml": toml + '\nL=[1, 2]\nX="many"'})
    sim.run(0.1)
    values = {"N": 16, "ON": True, "K": 2.0, "NAME": "a # b", "MY_COLOR": 0xFF0000, "L": [1, 2]}
    refusal, seen = complaints(sim)
    assert "line 9" in refusal and seen == str(sorted((values | {"X": 7}).items()))


def test_canvases_index_as_adafruits_do(simulate):
    sim = simulate()
    ring = sim.load("lightdial.canvas.ring").Ring(12)
    ring[1], ring[-1] = 0x123456, (1, 2, 3)
    assert (len(ring), ring[1], ring[11], ring[-1]) == (12, (18, 52, 86), (1, 2, 3), (1, 2, 3))
    with pytest.raises(IndexError):
        ring[12] = 0
    ring.add(13, 0xFF0001)
    assert ring[1] == (255, 52, 87)
    ring.clear()
    ring.arc(50, 10, 1)
    assert [led for led in range(12) if ring[led][2]] == [0, 1, 2, 10, 11]
    matrix = sim.load("lightdial.canvas.matrix").Matrix(8, 7, 8, None)
    matrix[1, 2] = matrix[-1, 0] = matrix[0, 7] = 1
    assert (matrix[1, 2], matrix[2, 1], matrix[8, 0], sum(matrix.buffer)) == (True, False, None, 4)


def test_a_time_fits_four_characters_that_have_no_colon(simulate):
    settings = {"DISPLAY": "hdsp", "HDSP_PACKAGES": 1, "FACE": "mine"}
    sims = [simulate(None, settings, face("text", f"c.write({s!r})")) for s in ("11:58", "1158")]
    with_colon, without = (sim.run(0.3) or sim.displays for sim in sims)
    assert with_colon == without and is_lit(sims[0])
