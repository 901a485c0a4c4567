import pytest

from lightdial_tools.circuit import Drive

CLOCK, DATA, BLANK = "GP2", "GP3", "GP1"
COLUMNS = ["GP16", "GP17", "GP18", "GP19", "GP20"]
# The first bit of a burst is the bottom of the last character, and bit 55 the top of the first.
BURSTS = [{0}, {55}, set(), {6}, {7}]
PICTURE = {(35, 6), (1, 0), (38, 0), (34, 6)}


def shift(bench, ones, count=56):
    for position in range(count):
        bench.set(DATA, position in ones)
        bench.wait(us=1)
        bench.set(CLOCK, False)
        bench.wait(us=1)
        bench.set(CLOCK, True)


def frame(bench, pause_us=250, rest_us=1000):
    for ones in BURSTS:
        shift(bench, ones)
        bench.wait(us=pause_us)
    bench.wait(us=rest_us)


def photograph(bench, action):
    bench.circuit.begin_exposure(bench.at_ns)
    action(bench)
    bench.circuit.end_exposure(bench.at_ns)
    rows = bench.seen["rows"]
    return {(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"}


def test_each_burst_is_shown_for_one_pulse_in_the_column_that_it_selects(bench):
    circuit = bench.wire("hdsp")
    assert photograph(bench, frame) == photograph(bench, frame) == PICTURE
    assert set(circuit.hdsp.lit_ns.values()) == {70_000}
    assert circuit.hdsp.between_frames
    assert circuit.hdsp.shortest_setup_ns == 1000
    assert circuit.violations == []


def test_brightness_follows_the_frame_rate_and_a_stalled_host_is_dark(bench):
    bench.wire("hdsp")
    photograph(bench, lambda bench: frame(bench, rest_us=8190))
    assert bench.seen["brightness"] == 51  # 0.7% duty at 100 Hz, against 3.5% at 500 Hz
    assert not photograph(bench, lambda bench: bench.wait(s=1))


def test_an_unfinished_frame_rotates_the_columns_until_a_power_cycle(bench):
    circuit = bench.wire("hdsp")
    shift(bench, set())
    bench.wait(s=1)
    assert not circuit.hdsp.between_frames
    for _ in range(3):
        seen = photograph(bench, lambda bench: frame(bench, pause_us=1000))
        assert seen == {(36, 6), (2, 0), (39, 0), (30, 6)}
    circuit.power_cycle()
    assert photograph(bench, frame) == PICTURE


@pytest.mark.parametrize("stray", [1, 7, 8, 9, 30, 48, 55])
def test_a_bit_count_error_heals_within_seven_bursts(bench, stray):
    hdsp = bench.wire("hdsp").hdsp
    shift(bench, set(), stray)
    assert not hdsp.between_frames
    for _ in range(7):
        shift(bench, set())
        photograph(bench, lambda bench: bench.wait(ms=1))
    assert hdsp.bit_count == 0


def test_taking_the_clock_pin_low_is_a_stray_edge_but_letting_go_is_not(bench):
    circuit = bench.wire("hdsp")
    bench.set(CLOCK, True)
    circuit.drive(CLOCK, Drive.PULL_DOWN)
    assert circuit.hdsp.bit_count == 0
    bench.set(CLOCK, False)
    assert circuit.hdsp.bit_count == 1


def test_bursts_need_their_pauses(bench):
    circuit = bench.wire("hdsp")
    assert photograph(bench, lambda bench: frame(bench, pause_us=0)) != PICTURE
    assert "clocked while lit" in circuit.violations[0]


def test_without_a_rest_the_column_counter_runs_on_into_its_dark_states(bench):
    circuit = bench.wire("hdsp")
    frame(bench, rest_us=0)
    assert photograph(bench, frame) == set()
    assert "before the column counter had reset" in circuit.violations[0]


@pytest.mark.parametrize("level", ["high", "low"])
@pytest.mark.parametrize("blanking", [{"HDSP_BLANK": BLANK}, {}])
def test_columns_driven_directly(bench, level, blanking):
    circuit = bench.wire("hdsp", HDSP_COLUMNS=COLUMNS, HDSP_COLUMN_ON=level, **blanking)

    def scan(bench):
        for column, ones in zip(COLUMNS, BURSTS, strict=True):
            shift(bench, ones)
            bench.set(column, level == "high")
            bench.set(BLANK, True)
            bench.wait(us=448)
            bench.set(BLANK, False)
            bench.set(column, level != "high")

    bench.set(CLOCK, True)
    assert photograph(bench, scan) == PICTURE
    assert (bench.seen["brightness"], circuit.hdsp.longest_on_ns) == (204, 448_000)
    assert circuit.violations == []


def test_a_stuck_column_is_measured_and_blanking_ends_it(bench):
    circuit = bench.wire("hdsp", HDSP_COLUMNS=COLUMNS, HDSP_BLANK=BLANK, HDSP_PACKAGES=3)
    bench.set(CLOCK, True)
    shift(bench, {0}, 84)
    bench.set(COLUMNS[4], True)
    bench.set(BLANK, True)
    assert photograph(bench, lambda bench: bench.wait(s=1)) == {(59, 6)}
    assert circuit.hdsp.lit
    assert circuit.hdsp.longest_on_ns == 10**9
    circuit.drive(BLANK, Drive.FLOAT)
    assert not circuit.hdsp.lit
