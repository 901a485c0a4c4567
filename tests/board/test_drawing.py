"""The modules that faces draw with: `writing`, `shapes`, `palettes` and `effects`."""

import math
import unicodedata
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

AMBER = 0xFFA000
WESTERN = [chr(code) for code in range(0xC0, 0x100) if chr(code).isalpha()] + list("œŒŸ¡¿£€")
few = settings(max_examples=25)
places = st.integers(-12, 28)
colors = st.integers(2, 0xFFFFFF)


@pytest.fixture(scope="module")
def art(pico):
    """All that the four modules offer, with `panel`, `mono` and `ring` to make canvases."""
    names = {}
    for module in "writing", "shapes", "palettes", "effects":
        names |= vars(pico.load(f"lightdial.canvas.{module}"))
    panel = pico.load("lightdial.canvas.color_matrix").ColorMatrix
    mono = pico.load("lightdial.canvas.matrix").Matrix
    return SimpleNamespace(
        **names,
        panel=lambda width=16, height=16: panel(width, height, AMBER),
        mono=lambda width=16, height=8: mono(width, height, 8),
        ring=pico.load("lightdial.canvas.ring").Ring,
    )


def dots(matrix):
    return {(x, y) for x in range(matrix.width) for y in range(matrix.height) if matrix[x, y]}


def rows(matrix):
    return ["".join(".#"[matrix[x, y]] for x in range(matrix.width)) for y in range(matrix.height)]


def box(matrix):
    """Left, top, right and bottom of what is lit."""
    across, down = zip(*dots(matrix), strict=True)
    return min(across), min(down), max(across), max(down)


@few
@given(
    st.text(st.characters(min_codepoint=32, max_codepoint=126), min_size=1, max_size=5),
    places,
    places,
)
def test_plain_text_is_what_the_canvas_writes_itself(art, text, x, y):
    for make in art.panel, art.mono:
        for font, large in (art.SMALL, False), (art.LARGE, True):
            ours, theirs = make(), make()
            end = art.write(ours, text, x, y, font=font)
            assert end == theirs.text(text, x, y, large=large) == x + art.measure(text, font) + 1
            assert ours.buffer == theirs.buffer


@pytest.mark.parametrize(
    ("name", "width", "height"),
    [
        ("SMALL", 17, 5),
        ("SLIM", 21, 7),
        ("LARGE", 25, 7),
        ("BOLD", 30, 7),
        ("TALL", 30, 8),
        ("HUGE", 30, 16),
    ],
)
def test_each_font_has_its_size_and_is_centred(art, name, width, height):
    font, panel = getattr(art, name), art.panel(width + 4, height + 6)
    art.write(panel, "08:08", font=font)
    assert box(panel) == (2, 3, width + 1, height + 2)
    assert len({tuple(font.columns(digit)) for digit in "0123456789"}) == 10
    assert {art.measure(f"{n}{n} {n}{n}", font) for n in range(10)} == {width}


def test_every_western_letter_has_a_shape_of_its_own(art):
    # An O that makes room for its accent is no taller than an o.
    letters = {*WESTERN, *"?AEIOUYCNaeiouycn"} - set("ÒÓÔÕÖ")
    assert len({tuple(art.LARGE.columns(letter)) for letter in letters}) == len(letters)
    art.write(mono := art.mono(11, 8), "éÄ", 0, 0, font=art.LARGE)
    assert rows(mono) == [
        "...#...#.#.",
        "..#........",
        ".###....#..",
        "#...#..#.#.",
        "#####.#...#",
        "#.....#####",
        ".####.#...#",
        "...........",
    ]


def test_small_letters_drop_their_accents(art):
    for letter in WESTERN:
        base = unicodedata.normalize("NFD", letter)[0]
        assert art.SMALL.columns(letter) == art.SMALL.columns(base) != [] or not base.isascii()
    assert art.SMALL.columns("ß") == art.SMALL.columns("SS")
    assert art.SMALL.columns("д") == art.SMALL.columns("?")


@few
@given(places, places)
def test_an_outline_darkens_just_the_dots_that_touch_the_text(art, x, y):
    whole, panel = art.panel(80, 80), art.panel()
    art.write(whole, "7é", x + 20, y + 20, font=art.LARGE)
    ink = {(across - 20, down - 20) for across, down in dots(whole)}
    near = {(a + right, b + down) for a, b in ink for right in (-1, 0, 1) for down in (-1, 0, 1)}
    panel.fill(0xF08010)
    art.write(panel, "7é", x, y, 0x0000FF, art.LARGE, outline=0x40)
    for dot in dots(panel):
        wanted = 0x0000FF if dot in ink else 0xB04000 if dot in near else 0xF08010
        assert art.color_at(panel, *dot) == wanted


def test_in_one_colour_an_outline_clears_a_box(art):
    (mono := art.mono(7, 8)).fill(1)
    art.write(mono, "7", 2, 1, outline=100)
    assert rows(mono) == ["#.....#", "#.###.#", *["#...#.#"] * 4, "#.....#", "#######"]


def test_text_scrolls_in_from_the_right_and_starts_again(art):
    for ms, left, passes in (0, 15, 0), (50, 10, 0), (189, -3, 0), (190, 15, 1):
        seen, wanted = art.mono(), art.mono()
        assert art.scroll(seen, "H", ms, 0, font=art.SMALL, step_ms=10) == passes
        wanted.text("H", left, 0)
        assert seen.buffer == wanted.buffer


@pytest.mark.parametrize(
    ("size", "outline", "edges"),
    [
        ((16, 16), 0, (1, 0, 13, 15)),
        ((16, 16), 255, (3, 0, 11, 15)),
        ((32, 8), 0, (1, 0, 30, 6)),
        ((32, 8), 255, (5, 0, 25, 6)),
        ((32, 32), 0, (3, 1, 28, 30)),
        ((16, 8), 0, (0, 1, 15, 5)),
        ((8, 8), 0, (0, 1, 6, 5)),
    ],
)
def test_the_time_is_laid_out_to_suit_the_display(art, size, outline, edges):
    now = SimpleNamespace(leading_zero=True, hour=8, minute=8, second=0)
    art.write_time(panel := art.panel(*size), now, outline=outline)
    assert box(panel) == edges


@few
@given(*[st.integers(0, 15)] * 4)
def test_a_line_has_its_ends_and_stays_within_half_a_dot(art, x1, y1, x2, y2):
    art.line(panel := art.panel(), x1, y1, x2, y2)
    steps = max(abs(x2 - x1), abs(y2 - y1))
    assert {(x1, y1), (x2, y2)} <= dots(panel) and len(dots(panel)) == steps + 1
    for x, y in dots(panel):
        assert 2 * abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) <= steps


@few
@given(places, places, st.integers(-1, 20), st.integers(-1, 20), st.booleans())
def test_a_rectangle_is_clipped_to_the_canvas(art, x, y, width, height, filled):
    across, down = range(x, x + width), range(y, y + height)
    inside = set() if filled else {(a, b) for a in across[1:-1] for b in down[1:-1]}
    wanted = {(a, b) for a in across for b in down} - inside
    for matrix in art.panel(), art.mono():
        art.rectangle(matrix, x, y, width, height, filled=filled)
        assert dots(matrix) == {dot for dot in wanted if matrix[dot] is not None}


def test_circles(art):
    art.circle(mono := art.mono(5, 5), 2, 2, 2)
    assert rows(mono) == [".###.", *["#...#"] * 3, ".###."]
    art.circle(mono := art.mono(4, 4), 1.5, 1.5, 1.5, filled=True)
    assert rows(mono) == [".##.", "####", "####", ".##."]


@few
@given(st.floats(0, 60))
def test_a_hand_points_to_its_position_with_the_same_light_at_any(art, position):
    art.hand(panel := art.panel(), position, 7, 0x0000FF)
    light = {dot: (art.color_at(panel, *dot) / 255) ** 2 for dot in dots(panel)}
    across, down = (sum((dot[axis] - 7.5) * light[dot] for dot in light) for axis in (0, 1))
    assert abs((math.atan2(across, -down) * 30 / math.pi - position + 30) % 60 - 30) < 0.4
    assert sum(light.values()) == pytest.approx(7.8, abs=1.2)


@few
@given(colors, colors, st.integers(0, 255))
def test_blending_and_mixing_go_part_of_the_way(art, under, over, level):
    (panel := art.panel(1, 1)).fill(under)
    art.blend(panel, 0, 0, over, level)
    art.blend(panel, 1, 0, over, level)  # off the edge
    pairs = zip(under.to_bytes(3), over.to_bytes(3), strict=True)
    wanted = pytest.approx([a + (b - a) * level / 255 for a, b in pairs], abs=1.5)
    assert list(art.color_at(panel, 0, 0).to_bytes(3)) == wanted
    assert list(art.mix(under, over, level).to_bytes(3)) == wanted


def test_the_faintest_blue_is_not_taken_for_the_panels_colour(art):
    assert art.mix(0, 0x0000FF, 1) == art.Palette((0, 0x0000FF))[1] == 0


def test_a_ramp_passes_through_its_colours(art):
    ramp = art.Palette((0x000000, 0xFF0000, 0x00FF00, 0x0000FF))
    assert [ramp[level] for level in (-5, 17, 85, 170, 999)] == [
        0,
        0x330000,
        0xFF0000,
        0xFF00,
        0xFF,
    ]
    with pytest.raises(ValueError, match=r"no palette is called lava\. Use sunset, ocean"):
        art.palette("lava")


@few
@given(st.integers(-4, 4), st.integers(-4, 4), st.integers(-1000, 1000))
def test_a_wave_is_nearly_a_cosine(art, across, down, phase):
    (field := art.Field(art.panel(16, 8))).wave(across, down, phase, 200)
    turns = [across * x / 16 + down * y / 8 - phase / 256 for y in range(8) for x in range(16)]
    wanted = [100 - 100 * math.cos(2 * math.pi * turn) for turn in turns]
    assert list(field.levels) == pytest.approx(wanted, abs=6)


@few
@given(st.integers(-(2**29), 2**29), st.integers(-(2**29), 2**29))
def test_noise_is_smooth_and_moves_as_one(art, x, y):
    here, moved = art.Field(art.panel()), art.Field(art.panel())
    here.noise(8, x, y)
    moved.noise(8, x + 32, y + 32)  # one dot each way
    levels = here.levels
    for at in (16 * row + column for row in range(15) for column in range(15)):
        assert moved.levels[at] == levels[at + 17]
        assert max(abs(levels[at] - levels[at + step]) for step in (1, 16)) <= 255 * 1.5 / 8 + 3


def test_noise_has_every_height_about_as_often(art):
    (field := art.Field(art.panel(32, 32))).noise(1)
    quarters = [sum(level // 64 == quarter for level in field.levels) for quarter in range(4)]
    assert quarters == pytest.approx([256] * 4, abs=45)


def test_a_field_is_painted_on_any_canvas(art):
    reds, ring, mono = art.Palette((0, 0xFF0000)), art.ring(2), art.mono(8, 2)
    (field := art.Field(ring)).levels[:] = bytes((10, 200))
    field.paint(reds)
    assert [ring[0], ring[1]] == [(10, 0, 0), (200, 0, 0)]
    (field := art.Field(mono)).levels[:] = bytes((0, 0, 64, 64, 128, 128, 255, 255)) * 2
    field.paint(reds)
    assert rows(mono) == ["..#.#.##", ".....###"]


def test_fade_and_blur(art):
    panel = art.panel(3, 3)
    panel[1, 1] = 0x0000FF
    art.fade(panel, 160)
    art.blur(panel)
    wanted = [10, 20, 10, 20, 40, 20, 10, 20, 10]
    assert list(panel.buffer[2::3]) == pytest.approx(wanted, abs=1)
    assert not any(panel.buffer[0::3] + panel.buffer[1::3])
    for level, left in (255, 512), (128, pytest.approx(256, abs=50)), (0, 0):
        (mono := art.mono(64)).fill(1)
        art.blur(mono)
        art.fade(mono, level)
        assert len(dots(mono)) == left


def test_a_kept_frame_has_what_its_function_drew_and_nothing_else(art):
    draw = art.keep_frame(lambda matrix, x: matrix.paste(b"\1", x) or 40)
    mono = art.mono(4, 2)
    for x in 0, 2:
        mono.clear()
        assert draw(mono, x) == 40
        mono[x, 1] = 1
    assert rows(mono) == ["#.#.", "..#."]
