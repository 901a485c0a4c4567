"""ring60's model takes most edges in bursts, and must come to just what it would edge by edge."""

import itertools
import operator

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lightdial_tools.circuit import Circuit
from lightdial_tools.circuit.burst import burst_of
from lightdial_tools.circuit.displays.ring60 import Ring60
from lightdial_tools.simulator import Simulator

CLOCK, DATA, LATCH = 1, 2, 4
FIGURES = "lit_ns exposure_ns frame_hz shortest_dead_ns shortest_setup_ns longest_on_ns lit"


def watch_the_ring(settings):
    seen = []
    with Simulator(settings={"DISPLAY": "ring60", **settings}) as sim:
        sim.run(1)
        for step in range(8):
            sim.run(0.0173)
            if step == 6:
                sim.reset()  # which cuts a frame short
            figures = sim.displays, [getattr(sim.circuit.ring60, name) for name in FIGURES.split()]
            levels = [sim.circuit.level(pin) for pin in sim.circuit.scan_pins]
            seen.append((figures, levels, list(sim.circuit.violations)))
    return seen


@pytest.mark.parametrize("settings", [{"FACE": "blobs"}, {"FACE": "rainbow", "BRIGHTNESS": 3}])
def test_bursts_give_the_same_light_and_timing_as_single_edges(settings, monkeypatch):
    taken, take_burst = [], Ring60.take_burst

    def counted(*arguments):
        taken.append(take_burst(*arguments))
        return taken[-1]

    monkeypatch.setattr(Ring60, "take_burst", counted)
    in_bursts = watch_the_ring(settings)
    assert sum(taken) > 1000
    taken.clear()
    monkeypatch.setattr(Circuit, "reaches_one_part", lambda *_: False)
    assert watch_the_ring(settings) == in_bursts
    assert not taken


def test_a_burst_has_the_bits_and_the_shortest_setup():
    changes = [(0, DATA), (3, DATA | CLOCK), (5, 0), (7, CLOCK), (9, 0), (12, CLOCK), (13, DATA)]
    burst = burst_of(0, changes, CLOCK, DATA)
    assert (burst.bits, burst.length, burst.shortest_setup) == (0b100, 3, 2)
    assert (burst.last_change, burst.clock_after, burst.data_after) == (13, False, True)


@given(st.lists(st.sampled_from([CLOCK, DATA]), min_size=12, max_size=30), st.integers(1, 29))
def test_two_bursts_in_turn_are_the_burst_of_all_their_edges(toggles, cut):
    levels = list(itertools.accumulate(toggles, operator.xor))
    changes = [(tick * tick, pins) for tick, pins in enumerate(levels)]
    cut = 1 + cut % (len(changes) - 1)
    start = changes[cut][0]
    first = burst_of(0, changes[:cut], CLOCK, DATA)
    rest = [(tick - start, pins) for tick, pins in changes[cut:]]
    second = burst_of(levels[cut - 1], rest, CLOCK, DATA)
    assume(first and second)
    assert first.then(second, start) == burst_of(0, changes, CLOCK, DATA)


@pytest.mark.parametrize("changes", [[(0, CLOCK | DATA)], [(0, CLOCK), (1, LATCH)], [(0, DATA)]])
def test_edges_that_a_model_must_judge_for_itself_make_no_burst(changes):
    assert burst_of(0, changes, CLOCK, DATA) is None
