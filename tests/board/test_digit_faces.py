"""The faces that play with the digits: what each shows, against the time."""

from itertools import pairwise

import pytest

from watching import BLUE, GREEN, RED, complaints, face, run_to, utc

SQUARE = {"DISPLAY": "panel", "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000}
WIDE = SQUARE | {"PANEL_WIDTH": 32, "PANEL_HEIGHT": 8}
PRIMARIES = {"HOUR_COLOR": "red", "MINUTE_COLOR": "blue", "SECOND_COLOR": "#00FF00"}
both_panels = pytest.mark.parametrize("panel", [SQUARE, WIDE], ids=["16x16", "32x8"])
# The usual seven segments, from a at the top to g in the middle.
SEGMENTS = ("abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg")


@pytest.fixture
def start(simulate):
    started = []

    def start(name, settings, time, files=None):
        at = utc(f"2026-12-18T{time}")
        started.append(simulate(None, settings | {"FACE": name}, files, at=at))
        return started[-1]

    yield start
    assert [line for sim in started for line in complaints(sim)] == []


def dots(sim, is_wanted=any):
    colors = sim.displays[0]["colors"]
    return {(x, y) for y, row in enumerate(colors) for x, dot in enumerate(row) if is_wanted(dot)}


def mostly(channel, least=100):
    return lambda dot: dot[channel] >= least and 2 * dot[channel] > sum(dot)


def shapes(found):
    """The patterns that blank columns part, from the left, each moved to the origin."""
    parts = []
    for x in sorted({x for x, _ in found}):
        if not any(left == x - 1 for left, _ in found):
            parts.append(set())
        parts[-1] |= {dot for dot in found if dot[0] == x}
    corners = [map(min, zip(*part, strict=True)) for part in parts]
    return [
        {(x - left, y - top) for x, y in part}
        for part, (left, top) in zip(parts, corners, strict=True)
    ]


def written(start, panel, call, time="00:00:00"):
    """The dots that one call of `writing` lights."""
    files = face("matrix", call, "from lightdial.canvas.writing import *")
    sim = start("mine", panel, time, files)
    sim.run(0.3)
    return dots(sim)


def read_segments(shape):
    right, bottom = map(max, zip(*shape, strict=True))
    if not right:
        return "1"
    places = [(1, 0), (right, 1), (right, bottom - 1), (1, bottom), (0, bottom - 1), (0, 1)]
    places.append((1, bottom // 2))
    lit = "".join(name for name, place in zip("abcdefg", places, strict=True) if place in shape)
    return str(SEGMENTS.index(lit)) if lit in SEGMENTS else "?"


@pytest.mark.parametrize(("panel", "font"), [(SQUARE, "BOLD"), (WIDE, "TALL")], ids=["16", "32"])
@pytest.mark.parametrize(("hours", "seen"), [(24, "21"), (12, "9")])
def test_stacked_fills_the_height_with_the_hours_and_then_the_minutes(
    panel, font, hours, seen, start
):
    sim = start("stacked", panel | PRIMARIES | {"HOURS": hours}, "21:47:30")
    sim.run(0.3)
    hour, minute = dots(sim, mostly(RED)), dots(sim, mostly(BLUE))
    for found, figures in (hour, seen), (minute, "47"):
        assert shapes(found) == shapes(written(start, WIDE, f"write(c, '{figures}', font={font})"))
    along = 1 if panel is SQUARE else 0
    assert max(dot[along] for dot in hour) < min(dot[along] for dot in minute)
    xs, ys = zip(*hour | minute, strict=True)
    rows = sim.displays[0]["rows"]
    assert (min(ys), max(ys) + 1) == (0, len(rows))
    assert abs(min(xs) + max(xs) + 1 - len(rows[0])) <= 1


@both_panels
def test_blocks_fall_into_a_shadow_of_the_new_time_and_fill_it(panel, start):
    before = written(start, panel, "write_time(c, now)", "09:59:00")
    after = written(start, panel, "write_time(c, now)", "10:00:00")
    sim = start("blocks", panel, "09:59:59")
    sim.run(0.5)
    assert dots(sim, lambda dot: max(dot) > 100) == before
    filled = []
    for seconds in 1.1, 2.5, 4, 6.1:
        run_to(sim, seconds)
        assert dots(sim) >= after
        filled.append(len(dots(sim, lambda dot: max(dot) > 100) & after))
    assert dots(sim) == after and filled[-1] == len(after)
    assert all(earlier < later for earlier, later in pairwise(filled))


@both_panels
@pytest.mark.parametrize(("minute", "loser"), [(47, "left"), (59, "right")])
def test_in_rally_a_bat_meets_the_ball_until_the_side_that_must_lose_misses(
    panel, minute, loser, start
):
    sim = start("rally", panel | PRIMARIES, f"21:{minute}:54")
    sim.run(0.2)
    last, met = len(sim.displays[0]["rows"][0]) - 1, {}
    for _ in range(144):
        sim.run(0.04)
        for x, y in dots(sim, mostly(GREEN, 200)):
            for side, bat, channel in ("left", 0, RED), ("right", last, BLUE):
                if abs(x - bat) == 1:
                    near = {(bat, y + step) for step in (-1, 0, 1)} & dots(sim, mostly(channel))
                    met[round(sim.now_ns / 1.5e9)] = side, bool(near)
    winner = "right" if loser == "left" else "left"
    assert [*met.values()] == [(winner, True), (loser, True), (winner, True), (loser, False)]


@pytest.mark.parametrize(("hours", "seen"), [(24, "21"), (12, "9")])
def test_rallys_score_is_the_time(hours, seen, start):
    sim = start("rally", SQUARE | PRIMARIES | {"HOURS": hours}, "21:47:30")
    sim.run(0.3)
    for channel, call in (RED, f"'{seen}', {8 - 4 * len(seen)}"), (BLUE, "'47', 9"):
        score = {(x, y) for x, y in dots(sim, mostly(channel)) if y < 6}
        assert score == written(start, SQUARE, f"write(c, {call}, 0)")


@both_panels
@pytest.mark.parametrize(
    ("hours", "time", "before", "after"),
    [
        (24, "23:59:59", "23 59 59", "00 00 00"),
        (12, "12:59:59", "12 59 59", "1 00 00"),
        (24, "16:48:37", "16 48 37", "16 48 38"),
    ],
)
def test_morph_passes_through_other_shapes_from_one_time_to_the_next(
    panel, hours, time, before, after, start
):
    def read():
        colours = [shapes(dots(sim, mostly(channel))) for channel in (RED, BLUE, GREEN)]
        return " ".join("".join(read_segments(s) for s in each if len(s) > 2) for each in colours)

    sim = start("morph", panel | PRIMARIES | {"HOURS": hours}, time)
    sim.run(0.9)
    assert read() == before
    pictures = {frozenset(dots(sim))}
    for _ in range(14):
        sim.run(0.05)
        pictures.add(frozenset(dots(sim)))
    assert read() == after and len(pictures) > 2
