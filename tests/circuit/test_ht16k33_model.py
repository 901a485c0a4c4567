import pytest


def start(circuit, address, ram=b""):
    for data in b"\x00" + ram.ljust(16, b"\0"), b"\x21", b"\x81":
        assert circuit.i2c_write(address, data)


def lit(snapshot):
    rows = snapshot["rows"]
    return {(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"}


@pytest.mark.parametrize(("bit", "y"), [(7, 7), (0, 6), (1, 5), (6, 0)])
def test_rows_run_7_0_1_and_so_on_from_the_bottom(bench, bit, y):
    start(bench.wire("matrix"), 0x74, bytes([0, 0xFF, 0, 0, 1 << bit]))
    assert lit(bench.seen) == {(10, y)}


@pytest.mark.parametrize(
    ("rotation", "dot"), [(0, (1, 0)), (90, (0, 6)), (180, (6, 7)), (270, (7, 1))]
)
def test_a_module_may_be_mounted_turned(bench, rotation, dot):
    start(bench.wire("matrix", MATRIX_ROTATION=rotation), 0x75, b"\0\0\x40")
    assert lit(bench.seen) == {dot}


def test_other_makes_have_no_bit_offset(bench):
    start(bench.wire("matrix", MATRIX_BIT_OFFSET=0), 0x75, b"\x01")
    assert lit(bench.seen) == {(0, 7)}


def test_the_pointer_wraps(bench):
    circuit = bench.wire("matrix")
    start(circuit, 0x75)
    circuit.i2c_write(0x75, b"\x0f\x00\x80")
    assert lit(bench.seen) == {(0, 7)}
    circuit.i2c_write(0x75, b"\x0f")
    assert circuit.i2c_read(0x75, 3) == b"\x00\x80\x00"


def test_a_chip_powers_up_dark_with_rubbish_in_its_ram(bench):
    circuit = bench.wire("matrix")
    start(circuit, 0x75, b"\x80")
    circuit.chips[0x75].plug()
    circuit.i2c_write(0x75, b"\x81")
    assert not lit(bench.seen)
    circuit.i2c_write(0x75, b"\x21")
    assert 10 < len(lit(bench.seen)) < 54


@pytest.mark.parametrize(("command", "level"), [(0xE0, 16), (0xEF, 255), (0x80, 0), (0x20, 0)])
def test_dimming_never_reaches_dark_but_off_and_standby_do(bench, command, level):
    start(bench.wire("matrix"), 0x75, b"\x80")
    bench.circuit.i2c_write(0x75, bytes([command]))
    assert bench.seen["brightness"] == level
    assert len(lit(bench.seen)) == bool(level)


def test_blink_rate_2_is_one_hertz(bench):
    start(bench.wire("matrix"), 0x75, b"\x80")
    bench.circuit.i2c_write(0x75, b"\x85")
    counts = []
    for _ in range(5):
        counts.append(len(lit(bench.seen)))
        bench.wait(ms=250)
    assert counts == [1, 1, 0, 0, 1]


def test_several_matrix_displays_share_the_addresses_in_order(bench):
    circuit = bench.wire("matrix", "segments", "matrix", MATRIX_ADDRESSES=[0x70, 0x71, 0x72, 0x73])
    start(circuit, 0x73, b"\x80")
    first, _, second = circuit.snapshots()
    assert (lit(first), lit(second)) == (set(), {(8, 7)})
