from datetime import UTC, datetime, timedelta

import pytest

from lightdial_tools.circuit.rtc import DS1307, DS1337, DS3231

FRIDAY = datetime(2026, 12, 18, 10, 12, 37, tzinfo=UTC)
every_chip = pytest.mark.parametrize("chip", [DS1307, DS1337, DS3231])


def fit(bench, chip, time=FRIDAY, drift_ppm=0):
    return bench.wire("dotstar", rtc=chip(bench.now_ns, time, drift_ppm)).rtc


def write(bench, data):
    assert bench.circuit.i2c_write(0x68, bytes.fromhex(data))


def read(bench, register=0, count=7):
    bench.circuit.i2c_write(0x68, bytes([register]))
    return bench.circuit.i2c_read(0x68, count).hex(" ")


@every_chip
def test_the_time_is_bcd_and_reading_is_not_writing(bench, chip):
    rtc = fit(bench, chip)
    assert read(bench) == "37 12 10 05 18 12 26"
    assert rtc.writes == 0


@pytest.mark.parametrize(("chip", "size"), [(DS1307, 64), (DS1337, 16), (DS3231, 19)])
def test_the_pointer_wraps(bench, chip, size):
    fit(bench, chip)
    data = bytes.fromhex(read(bench, count=130))
    assert min(n for n in range(1, 65) if data[n:] == data[:-n]) == size
    write(bench, f"{size - 1:02x} 00 45")
    assert read(bench, count=1) == "45"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("59 59 23 07 28 02 28", "00 00 00 01 29 02 28"),
        ("59 59 23 01 28 02 27", "00 00 00 02 01 03 27"),
        ("59 59 23 04 31 12 26", "00 00 00 05 01 01 27"),
        ("59 59 51 01 01 01 27", "00 00 72 01 01 01 27"),  # 11 AM to 12 PM
        ("59 59 72 01 01 01 27", "00 00 61 01 01 01 27"),  # 12 PM to 1 PM
        ("59 59 71 01 01 01 27", "00 00 52 02 02 01 27"),  # 11 PM to 12 AM
    ],
)
def test_carries(bench, before, after):
    fit(bench, DS1307)
    write(bench, "00 " + before)
    bench.wait(s=1)
    assert read(bench) == after


@pytest.mark.parametrize(("chip", "month"), [(DS1307, "01"), (DS1337, "81"), (DS3231, "81")])
def test_the_century_bit(bench, chip, month):
    fit(bench, chip, datetime(2099, 12, 31, 23, 59, 59, tzinfo=UTC))
    bench.wait(s=1)
    assert read(bench, 4, 3) == f"01 {month} 00"


@pytest.mark.parametrize(("data", "second"), [("00 37", "37"), ("01 12", "38")])
def test_only_a_write_of_the_seconds_restarts_the_divider(bench, data, second):
    rtc = fit(bench, DS1307)
    bench.wait(ms=900)
    write(bench, data)
    bench.wait(ms=999)
    assert read(bench, count=1) == second
    assert rtc.writes == 1


def test_a_read_is_a_snapshot_until_the_pointer_wraps(bench):
    fit(bench, DS1337, FRIDAY.replace(second=59))
    reply = bench.circuit.bus.read(0x68)
    assert next(reply) == 0x59
    bench.wait(s=1)
    rest = [next(reply) for _ in range(17)]
    assert (rest[0], rest[-2:]) == (0x12, [0x00, 0x13])


def test_a_new_ds1307_stands_still_until_its_halt_bit_is_cleared(bench):
    fit(bench, DS1307, None)
    bench.wait(s=5)
    assert read(bench) == "80 00 00 01 01 01 00"
    write(bench, "00 00")
    bench.wait(s=5)
    assert read(bench, count=1) == "05"


@pytest.mark.parametrize("chip", [DS1337, DS3231])
def test_the_stop_flag_outlasts_setting_the_time_and_can_only_be_cleared(bench, chip):
    fit(bench, chip, None)
    write(bench, "00 37 12 10 05 18 12 26")
    assert read(bench, 0x0F, 1)[0] == "8"
    write(bench, "0f 00")
    write(bench, "0f f7")
    assert read(bench, 0x0F, 1) == "00"


@pytest.mark.parametrize(("chip", "second", "flag"), [(DS1337, "37", "8"), (DS3231, "39", "0")])
def test_the_oscillator_bit_stops_only_a_ds1337(bench, chip, second, flag):
    fit(bench, chip)
    write(bench, "0e 80")
    bench.wait(s=2)
    assert (read(bench, count=1), read(bench, 0x0F, 1)[0]) == (second, flag)


@every_chip
def test_only_a_chip_with_a_battery_pin_survives_a_power_cut(bench, chip):
    rtc = fit(bench, chip)
    bench.circuit.power_cycle()
    assert (rtc.time == FRIDAY) == (chip is not DS1337)


@pytest.mark.parametrize(("register", "value"), [(1, 0x1A), (2, 0x24), (2, 0x40), (4, 0x32)])
def test_spoilt_registers_hold_no_time(bench, register, value):
    rtc = fit(bench, DS1307)
    rtc.registers[register] = value
    bench.wait(s=90)
    assert rtc.time is None
    assert read(bench, register, 1) == f"{value:02x}"


def test_drift_adds_up_the_same_however_often_the_chip_is_read(bench):
    rtc = fit(bench, DS1307, drift_ppm=20)
    for _ in range(4000):
        bench.wait(s=8640)
        read(bench)
    assert rtc.time == FRIDAY + timedelta(days=400, seconds=691.2)
    assert rtc.registers[3] == rtc.time.isoweekday()


def test_a_year_that_no_chip_can_hold_is_refused(bench):
    with pytest.raises(ValueError, match="2000 to 2099"):
        fit(bench, DS1307, FRIDAY.replace(year=1999))
