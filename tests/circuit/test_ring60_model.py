import pytest

from lightdial_tools.circuit import Drive

DATA, CLOCK, LATCH, ENABLE, *THIRDS = "GP6", "GP7", "GP8", "GP9", "GP10", "GP11", "GP12"

# From Colourclock's netlist: dial position, third, and where red, green and blue are in the stream.
NETLIST = [
    (0, 1, (25, 24, 20)), (1, 1, (28, 27, 26)), (7, 2, (31, 30, 29)), (8, 0, (3, 2, 1)),
    (15, 1, (9, 8, 4)), (22, 2, (15, 14, 13)), (23, 0, (51, 50, 49)), (30, 1, (57, 56, 52)),
    (45, 1, (41, 40, 36)), (59, 1, (21, 22, 23)),
]  # fmt: skip


def shift(bench, ones):
    for position in range(64):
        bench.set(DATA, position in ones)
        bench.set(CLOCK, True)
        bench.set(CLOCK, False)


def load(bench, ones):
    shift(bench, ones)
    bench.set(LATCH, True)
    bench.set(LATCH, False)
    bench.set(ENABLE, False)


def expose(bench, third, lit_us=100, on=True):
    """Light one third in a 300 us exposure, and return the pixels that were not dark."""
    bench.circuit.begin_exposure(bench.at_ns)
    bench.set(THIRDS[third], on)
    bench.wait(us=lit_us)
    bench.set(THIRDS[third], not on)
    bench.wait(us=300 - lit_us)
    bench.circuit.end_exposure(bench.at_ns)
    return {place: pixel for place, pixel in enumerate(bench.seen["pixels"]) if any(pixel)}


@pytest.mark.parametrize(("place", "third", "positions"), NETLIST)
def test_the_netlist(bench, place, third, positions):
    bench.wire("ring60")
    for position, colour in zip(positions, ([255, 0, 0], [0, 255, 0], [0, 0, 255]), strict=True):
        load(bench, {position})
        assert expose(bench, third) == {place: colour}


def test_each_of_the_180_channels_has_one_bit_and_four_outputs_are_unused(bench):
    bench.wire("ring60")
    found = []
    for position in range(64):
        load(bench, {position})
        lit = [(p, tuple(rgb)) for third in range(3) for p, rgb in expose(bench, third).items()]
        assert len(lit) == (3 if position % 16 else 0)
        found += lit
    assert len(set(found)) == 180


def test_top_direction_and_polarity_follow_the_settings(bench):
    bench.wire("ring60", RING60_TOP=5, RING60_CLOCKWISE=False, RING60_THIRD_ON="low")
    load(bench, {51})
    assert expose(bench, 0, on=False) == {5: [255, 0, 0]}


@pytest.mark.parametrize(("lit_us", "level"), [(20, 51), (0.008, 1), (300, 255)])
def test_light_is_lit_time(bench, lit_us, level):
    ring = bench.wire("ring60").ring60
    load(bench, {25})
    assert expose(bench, 1, lit_us) == {0: [level, 0, 0]}
    assert ring.channel_ns()[0] == [lit_us * 1000, 0, 0]


def test_the_latch_holds_while_low_and_follows_while_high(bench):
    bench.wire("ring60")
    load(bench, {25})
    shift(bench, {28})
    assert list(expose(bench, 1)) == [0]
    bench.set(LATCH, True)
    shift(bench, {9})
    assert list(expose(bench, 1)) == [15]


def test_a_floating_enable_or_a_cut_supply_is_dark(bench):
    circuit = bench.wire("ring60", POWER_PIN="GP14")
    load(bench, {25})
    assert not expose(bench, 1)
    bench.set("GP14", False)
    assert expose(bench, 1)
    circuit.drive(ENABLE, Drive.FLOAT)
    assert not expose(bench, 1)


def test_dead_time_and_frame_rate_are_measured(bench):
    circuit = bench.wire("ring60")
    load(bench, {25})
    circuit.begin_exposure(bench.at_ns)
    for third, dead_us in zip(THIRDS * 3, (20, 14, 16) * 3, strict=True):
        bench.set(third, True)
        assert circuit.ring60.lit
        bench.wait(us=150)
        bench.set(third, False)
        bench.wait(us=dead_us)
    circuit.end_exposure(bench.at_ns)
    ring = circuit.ring60
    assert (ring.shortest_dead_ns, ring.frame_hz, ring.longest_on_ns) == (14_000, 2000, 150_000)
    assert not ring.lit
    assert circuit.violations == []


def test_two_thirds_on_is_a_violation(bench):
    circuit = bench.wire("ring60")
    bench.set(THIRDS[0], True)
    bench.set(THIRDS[2], True)
    bench.wait(us=1)
    bench.set(THIRDS[0], False)
    assert circuit.violations == ["two thirds of the ring were on at once"]
    assert circuit.ring60.shortest_dead_ns == 0
