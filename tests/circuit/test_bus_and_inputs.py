import math

import pytest

from lightdial_tools.circuit import Drive


def pulse_scl(bench):
    bench.circuit.drive("GP5", Drive.FLOAT)
    sda = bench.circuit.level("GP4")
    bench.set("GP5", False)
    return sda


def test_an_unplugged_or_absent_chip_does_not_answer(bench):
    circuit = bench.wire("matrix")
    circuit.chips[0x75].unplug()
    assert [circuit.i2c_write(address, b"") for address in (0x75, 0x74, 0x68)] == [0, 1, 0]
    assert circuit.i2c_read(0x75, 1) is None


def test_a_faulty_chip_answers_ff_or_fails_the_same_way_in_every_run(bench):
    def run():
        circuit = bench.wire("matrix")
        circuit.chips[0x75].answers_ff = True
        circuit.chips[0x75].failure_rate = 0.25
        return [circuit.i2c_read(0x75, 2) for _ in range(200)]

    replies = run()
    assert set(replies) == {None, b"\xff\xff"}
    assert 30 < replies.count(None) < 70
    assert run() == replies


def test_without_pull_ups_the_bus_is_low_and_dead(bench):
    circuit = bench.wire("matrix")
    circuit.drive("GP4", Drive.PULL_DOWN)
    assert circuit.level("GP4")
    circuit.pull_ups = False
    assert not (circuit.level("GP4") or circuit.level("GP5") or circuit.i2c_write(0x75, b""))


@pytest.mark.parametrize(("pulses", "highs"), [(3, 7), (math.inf, 0)])
def test_clock_pulses_may_free_a_stuck_sda(bench, pulses, highs):
    circuit = bench.wire("matrix")
    circuit.sda_stuck = pulses
    assert not circuit.i2c_write(0x75, b"")
    bench.set("GP5", False)
    assert sum(pulse_scl(bench) for _ in range(9)) == highs
    assert circuit.i2c_write(0x75, b"") == bool(highs)


@pytest.mark.parametrize(("address", "present"), [(0x75, True), (0x76, False)])
def test_a_bit_banged_probe_is_acknowledged_on_the_ninth_clock(bench, address, present):
    circuit = bench.wire("matrix")
    bench.set("GP4", False)
    bench.set("GP5", False)
    for bit in f"{address:07b}0":
        circuit.drive("GP4", Drive.FLOAT if bit == "1" else Drive.LOW)
        pulse_scl(bench)
    circuit.drive("GP4", Drive.FLOAT)
    assert pulse_scl(bench) != present
    assert circuit.level("GP4")


def test_a_button_needs_the_boards_pull_up(bench):
    circuit = bench.wire("dotstar")
    assert not circuit.level("GP15")
    circuit.drive("GP15", Drive.PULL_UP)
    assert circuit.level("GP15")
    circuit.press(0, True)
    assert not circuit.level("GP15")
    with pytest.raises(ValueError, match="no button 1"):
        circuit.press(1, True)


def test_contacts_chatter_and_then_settle(bench):
    circuit = bench.wire("dotstar")
    circuit.drive("GP15", Drive.PULL_UP)
    circuit.bounce_ms = 5
    circuit.press(0, True)
    levels = []
    for _ in range(50):
        levels.append(circuit.level("GP15"))
        bench.wait(us=200)
    assert (set(levels[:25]), set(levels[25:])) == ({True, False}, {False})


@pytest.mark.parametrize(("down", "ten_bits"), [((), 1023), ((1,), 856), ((0,), 0), ((0, 1), 0)])
def test_the_ladder_and_that_only_sw1_changes_the_logic_level(bench, down, ten_bits):
    circuit = bench.wire("dotstar", BUTTON_LADDER="GP26")
    for button in down:
        circuit.press(button, True)
    assert circuit.analog("GP26") >> 6 == ten_bits
    assert circuit.level("GP26") == (0 not in down)


@pytest.mark.parametrize(("battery_mv", "ten_bits"), [(3400, 491), (4200, 615), (9000, 1023)])
def test_the_battery_is_read_through_a_diode_and_a_divider(bench, battery_mv, ten_bits):
    circuit = bench.wire("dotstar", BATTERY_PIN="GP27", BATTERY_DIVIDER=2, BATTERY_DROP_MV=230)
    circuit.battery_mv = battery_mv
    assert circuit.analog("GP27") >> 6 == ten_bits


def test_more_light_reads_higher(bench):
    circuit = bench.wire("dotstar", LIGHT_PIN="GP28")
    circuit.light = 0.25
    assert circuit.analog("GP28") == 16384


def test_the_board_led_follows_its_pin(bench):
    circuit = bench.wire("dotstar")
    bench.set("GP25", True)
    assert circuit.board_led
    circuit.power_cycle()
    assert not circuit.board_led
