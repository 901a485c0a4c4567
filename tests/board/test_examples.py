"""A story for each example: timed presses, and what is then on view."""

from datetime import timedelta

import pytest

from lightdial_tools.simulator import State
from watching import (
    BLUE,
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


@pytest.fixture
def start(simulate):
    started = []

    def start(*arguments, **options):
        started.append(simulate(*arguments, **options))
        return started[-1]

    yield start
    assert [complaints(sim) + sim.circuit.violations for sim in started] == [[]] * len(started)


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_tiny_colour_watch(start, board):
    sim = start("tiny-colour-watch", board=board, at=utc("2026-07-01T09:12:37"))  # summer time
    sim.run(0.5)
    assert (lit(sim, BLUE), lit(sim, RED), lit(sim, GREEN)) == ([10, 11], [2, 3], [7, 8])

    run_to(sim, 14.9)
    assert is_lit(sim)
    run_to(sim, 15.3)
    assert not is_lit(sim) and not sim.circuit.led_powered
    assert sim.state == (State.LIGHT_SLEEP if board == "pico" else State.RUNNING)

    run_to(sim, 18 * 60)
    hold(sim, seconds=2)  # however long, the waking press only shows the time
    assert shows(sim.displays[0], 10, 30)
    click(sim)  # dots, whose hour hand is red
    assert hand(sim.displays[0], RED) in (50, 55) and hand(sim.displays[0], GREEN) == 30


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_diffusion_clock(start, board):
    sim = start("diffusion-clock", board=board, at=utc("2026-12-18T12:59:58"))
    sim.run(1)
    assert shows(sim.displays[0], 12, 59)
    dots = []
    for _ in range(20):
        sim.run(0.1)
        dots.append("".join(sim.displays[0]["rows"]).count("#"))
    assert dots[3] > dots[6] > dots[9] < dots[12] < dots[17]
    assert shows(sim.displays[0], 1, 0)

    hold(sim)  # the editor
    hold(sim, seconds=1.4)  # two hours on
    click(sim, times=5)
    sim.run(2)
    assert shows(sim.displays[0], 3, 0) and sim.circuit.rtc.time.hour == 15


def test_colourclock(start):
    left, middle, right = range(3)
    sim = start("colourclock", at=utc("2026-12-18T04:00:00"))
    sim.run(0.5)
    assert set(range(9, 21)) <= set(lit(sim, RED))  # the hour's comet
    click(sim, right)
    assert lit(sim, RED) == [0, 15, 20, 30, 45]  # its dot, and the marks
    click(sim, left, times=2)
    assert set(range(1, 21)) <= set(lit(sim, GREEN))  # the white arc

    hold(sim, middle)
    click(sim, left)
    run_to(sim, 3.2)
    assert [led for led, (r, g, _) in enumerate(sim.displays[0]["pixels"]) if r > g] == [*range(16)]
    click(sim, middle, times=7)
    sim.run(2)
    assert sim.circuit.rtc.time.hour == 3

    bright = max(map(max, sim.displays[0]["pixels"]))
    sim.circuit.light = 0.02
    sim.run(5)
    assert 0 < max(map(max, sim.displays[0]["pixels"])) < bright / 4


def test_hdsp_watch(start):
    sw1, sw2 = range(2)

    def cells():
        rows = sim.displays[0]["rows"]
        return ["".join(row[x : x + 5] for row in rows) for x in range(0, 40, 5)]

    def used():
        return "".join("#" if "#" in cell else "." for cell in cells())

    sim = start("hdsp-watch", at=utc("2026-12-18T09:11:10"))
    sim.run(0.35)
    assert used() == ".....###"  # sliding in from the right
    run_to(sim, 1.5)
    one, _, colon = cells()[:3]
    assert cells()[:7] == [one, one, colon, one, one, colon, one]  # 11:11:1x in Kyiv
    run_to(sim, 4.3)
    assert used().startswith("#") and used().endswith("...")  # and out to the left

    hold(sim, sw2)
    assert used() == "####..##"  # HOUR 11
    click(sim, sw1)
    click(sim, sw2, times=5)
    sim.run(16)
    assert sim.circuit.rtc.time.hour == 10
    assert not is_lit(sim) and not sim.circuit.led_powered
    sim.press(sw1)
    sim.run(0.39)
    assert used() == ".....###"


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_seven_segment(start, board):
    sim = start("seven-segment", board=board, at=utc("2027-03-14T09:59:58"))
    sim.run(0.3)
    assert text(sim) == " 1:59"
    sim.run(0.5)
    assert text(sim) == " 159"
    run_to(sim, 2.3)
    assert text(sim) == " 3:00"  # Los Angeles springs forward
    click(sim)
    run_to(sim, 6)
    assert text(sim).strip() == "14"
    sim.power_cycle(off_seconds=timedelta(days=1).total_seconds())
    sim.run(timedelta(days=1).total_seconds() + 0.5)
    assert text(sim).strip() == "15"  # still the date


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_backpack_clock(start, board):
    sim = start("backpack-clock", board=board, at=utc("2026-12-18T21:59:57"))
    sim.run(1)
    by_day = sim.displays[0]["brightness"]
    assert text(sim) == "21:59"
    run_to(sim, 4.5)
    assert text(sim) == "22:00" and sim.displays[0]["brightness"] < by_day / 3
    click(sim)
    assert text(sim) == "FRI "


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_tm1637_clock(start, board):
    sim = start("tm1637-clock", board=board, at=utc("2026-12-31T23:59:57"))
    run_to(sim, 2.3)
    assert text(sim) == "23:59"
    run_to(sim, 3.8)
    assert text(sim) == "0000"  # the colon is off for this half second
    click(sim)
    run_to(sim, 12.5)
    assert text(sim) == "2027"


def test_max7219_clock(start):
    def cells():
        rows = sim.displays[0]["rows"]
        return ["".join(row[x : x + 4] for row in rows) for x in range(0, 32, 4)]

    sim = start("max7219-clock", at=utc("2026-12-18T11:11:10"))
    sim.run(1.5)
    one, _, colon = cells()[:3]
    assert cells() == [one, one, colon, one, one, colon, one, one] and one != colon
    click(sim, times=2)
    assert shows({"rows": [row[8:] for row in sim.displays[0]["rows"]]}, 11, 11)  # diffusion


def test_the_world_clock_names_its_cities(start):
    sim = start("world-clock", at=utc("2026-12-18T14:12:00"))
    sim.run(1)
    for display, name in zip(sim.displays, ("NYC", "LON", "DEL", "SYD"), strict=True):
        files = face("text", f"c.center({name!r})")
        written = start(None, {"DISPLAY": "matrix", "FACE": "mine"}, files)
        written.run(0.5)
        assert display["rows"] == written.displays[0]["rows"]


def test_world_clock(start):
    sim = start("world-clock", at=utc("2026-12-18T14:12:37"))
    sim.run(1)
    times = (9, 12), (14, 12), (19, 42), (1, 12)
    assert [shows(d, *time) for d, time in zip(sim.displays, times, strict=True)] == [True] * 4
    by_day = sim.displays[0]["brightness"]
    sim.circuit.rtc.time = utc("2026-12-19T04:00:10")  # 23:00 in New York
    sim.run(13)
    assert sim.displays[0]["brightness"] < by_day / 3
