import pytest

from lightdial_tools.circuit import Drive

DARK = [0, 0, 0]
START = bytes(4)
WHITE = START + b"\xff" * 48 + bytes(5)
ALL_WHITE = [[255, 255, 255]] * 12


def send(bench, data, polarity=0, phase=0):
    bench.circuit.spi_write("GP18", "GP19", data, polarity, phase)


def first_led(frame):
    return START + bytes.fromhex(frame) + bytes.fromhex("ff000000") * 11 + bytes(5)


def test_a_frame_is_brightness_blue_green_red_and_the_chain_starts_at_one_oclock(bench):
    bench.wire("dotstar")
    send(bench, first_led("ff 01 02 03"))
    assert bench.seen["pixels"] == [DARK, [3, 2, 1]] + [DARK] * 10


def test_global_brightness_scales_the_light_but_never_to_nothing(bench):
    bench.wire("dotstar")
    send(bench, first_led("e1 01 00 ff"))
    assert bench.seen["pixels"][1] == [8, 0, 1]


@pytest.mark.parametrize(("top", "clockwise", "place"), [(0, True, 0), (3, True, 9), (3, False, 3)])
def test_the_ring_may_be_mounted_any_way_round(bench, top, clockwise, place):
    bench.wire("dotstar", DOTSTAR_TOP=top, DOTSTAR_CLOCKWISE=clockwise)
    send(bench, first_led("ff 00 00 09"))
    assert bench.seen["pixels"].index([9, 0, 0]) == place


def test_an_sk9822_lags_one_frame_behind_a_short_tail(bench):
    bench.wire("dotstar")
    send(bench, WHITE[:53])
    assert bench.seen["pixels"] == [DARK] * 12
    send(bench, first_led("ff 00 00 00")[:53])
    assert bench.seen["pixels"] == ALL_WHITE


def test_the_last_apa102_needs_half_a_clock_for_each_led_before_it(bench):
    bench.wire("dotstar").dotstar.sk9822 = False
    send(bench, WHITE[:52])
    assert bench.seen["pixels"] == [DARK, *ALL_WHITE[1:]]
    send(bench, bytes(1))
    assert bench.seen["pixels"] == ALL_WHITE


def test_bit_banged_pins_are_sampled_on_the_rising_edge(bench):
    bench.wire("dotstar")
    for byte in first_led("ff 10 20 30"):
        for bit in f"{byte:08b}":
            bench.set("GP19", bit == "1")
            bench.set("GP18", True)
            bench.set("GP19", bit == "0")
            bench.set("GP18", False)
    assert bench.seen["pixels"][1] == [0x30, 0x20, 0x10]


def test_the_wrong_spi_mode_or_pins_light_nothing(bench):
    circuit = bench.wire("dotstar")
    circuit.spi_write("GP2", "GP3", WHITE, 0, 0)
    send(bench, WHITE, phase=1)
    assert bench.seen["pixels"] == [DARK] * 12
    assert "rising clock edge" in circuit.violations[0]


@pytest.fixture
def watch(bench):
    circuit = bench.wire("dotstar", POWER_PIN="GP15")
    bench.set("GP15", False)
    bench.wait(ms=35)
    send(bench, WHITE)
    return circuit


def test_the_capacitor_carries_the_leds_while_the_button_is_read(bench, watch):
    watch.drive("GP15", Drive.PULL_UP)
    bench.wait(us=300)
    assert watch.level("GP15")
    bench.set("GP15", False)
    assert bench.seen["pixels"] == ALL_WHITE
    assert watch.violations == []


def test_a_cut_supply_loses_the_picture(bench, watch):
    watch.drive("GP15", Drive.FLOAT)
    bench.wait(ms=2)
    assert not watch.led_powered
    assert bench.seen["pixels"] == [DARK] * 12
    watch.press(0, True)
    assert watch.led_powered
    assert bench.seen["pixels"] == [DARK] * 12


def test_a_frame_straight_after_power_on_is_lost(bench):
    circuit = bench.wire("dotstar", POWER_PIN="GP14", POWER_ON="high")
    assert not circuit.led_powered
    bench.set("GP14", True)
    send(bench, WHITE)
    assert bench.seen["pixels"] == [DARK] * 12
    assert "settled" in circuit.violations[0]


@pytest.mark.parametrize("pin", ["GP18", "GP19"])
@pytest.mark.parametrize("then", [None, "line low", "power on"])
def test_a_line_left_high_back_powers_the_leds(bench, watch, pin, then):
    bench.set(pin, True)
    watch.drive("GP15", Drive.PULL_UP)
    bench.wait(ms=2)
    if then:
        bench.set(pin if then == "line low" else "GP15", False)
    assert "back-powered" in watch.violations[0]


def test_the_shared_pin_must_never_be_driven_high(bench, watch):
    bench.set("GP15", True)
    assert watch.violations == ["GP15 was driven high, and its button shorts it to ground"]
