import pytest


@pytest.fixture
def write(bench):
    circuit = bench.wire("segments")
    return lambda *data: circuit.i2c_write(0x2C, bytes(data))


def dots_after(bench, ms):
    bench.wait(ms=ms)
    return bench.seen["dots"]


def test_it_powers_up_at_zero_with_the_colon_blinking_in_512_ms_halves(bench, write):
    readings = []
    for ms in 511, 1, 511, 1:
        bench.wait(ms=ms)
        readings.append(bench.seen["text"])
    assert readings == ["0000", "00:00", "00:00", "0000"]
    assert bench.seen["brightness"] == 127


@pytest.mark.parametrize(
    ("value", "segments"),
    [
        (9, "abcfg"), (10, "abcdef"), (31, "bc"), (32, ""), (127, ""), (ord("6"), "acdefg"),
        (ord("b"), "cdefg"), (ord("Z"), "bc"), (ord("V"), "bcdef"), (ord("x"), "bcefg"),
        (ord("}"), "abcd"), (ord(":"), "g"), (0x80, ""), (0xC0, "a"), (0x93, "cfg"),
    ],
)  # fmt: skip
def test_digit_values(bench, write, value, segments):
    write(2, value)
    assert bench.seen["segments"][2] == segments


def test_text_is_read_from_the_segments_not_the_registers(bench, write):
    write(0, ord("Z"), 0x80 | 0x6D, ord("e"), 0x80 | 0x49)
    assert bench.seen["text"] == "12E?"


@pytest.mark.parametrize(
    ("mask", "dots", "text"),
    [(0x40, "A", "0000"), (0x20, "B", "0000"), (0x10, "C", "00'00"), (0x08, "D", "00.00"),
     (0x04, "E", "0000"), (0x83, "", "0000"), (0xFF, "ABCDE", "00:00")],
)  # fmt: skip
def test_the_five_dots(bench, write, mask, dots, text):
    write(4, mask, 0, 6)
    assert dots_after(bench, 64) == dots
    assert bench.seen["text"] == text


def test_dots_change_only_in_the_on_phase_even_with_no_blink_mask(bench, write):
    write(4, 0x04, 0)
    assert dots_after(bench, 511) == ""
    assert dots_after(bench, 1) == "E"
    bench.wait(ms=512)
    write(4, 0x40)
    assert dots_after(bench, 511) == "E"
    assert dots_after(bench, 513) == "A"


def test_the_blink_rate_is_stored_modulo_7(bench, write):
    write(6, 7)
    assert [dots_after(bench, 4095), dots_after(bench, 1)] == ["", "CD"]


@pytest.mark.parametrize(
    ("padding", "number", "text"),
    [(0, 42, "  42"), (1, 42, "0042"), (0, -5, "  -5"), (1, -5, "-005"), (0, 12000, "9999"),
     (0, -1000, "-999")],
)  # fmt: skip
def test_four_digit_numbers(bench, write, padding, number, text):
    write(11, padding)
    write(7, *number.to_bytes(2, signed=True))
    assert bench.seen["text"] == text
    assert bench.circuit.chips[0x2C].registers[7:9] == number.to_bytes(2, signed=True)


def test_pairs_clamp_and_padding_affects_only_later_writes(bench, write):
    write(9, 7, 5, 0x02)
    assert bench.seen["text"] == " 705"
    write(9, 7, 5)
    assert bench.seen["text"] == "07 5"
    write(9, 256 - 20, 127)
    assert bench.seen["text"] == "-999"


def test_a_burst_through_every_register_destroys_the_digits(bench, write):
    write(0, 1, 2, 3, 4, 0, 0, 6, 0, 0, 0, 0, 4, 200, 9, 9)
    assert (bench.seen["text"], bench.seen["brightness"]) == (" 000", 200)


def test_brightness_0_is_dark(bench, write):
    write(12, 0)
    assert dots_after(bench, 512) == ""
    assert bench.seen["text"] == "    "


def test_reads_stop_at_register_11_and_do_not_move_the_pointer(bench, write):
    circuit = bench.circuit
    write(10, 3)
    assert [circuit.i2c_read(0x2C, 3) for _ in range(2)] == [b"\x03\x04\xff"] * 2
    write(12)
    assert circuit.i2c_read(0x2C, 1) is None
    assert write(0)
    assert len(circuit.violations) == 1


def test_a_read_after_a_probe_hangs_the_whole_bus(bench):
    circuit = bench.wire("segments", "matrix")
    circuit.i2c_write(0x2C, b"")
    assert circuit.i2c_read(0x2C, 1) is None
    assert not circuit.level("GP4")
    assert not circuit.i2c_write(0x75, b"\x21")
    circuit.power_cycle()
    assert circuit.i2c_write(0x75, b"\x21")
