import pytest

from lightdial_tools.circuit import Drive

CLOCK, DATA = "GP20", "GP21"


def send(circuit, *transfers, released=Drive.PULL_UP):
    """The datasheet's waveform. Returns whether every byte was acknowledged."""

    def put(*steps):
        for pin, high in steps:
            circuit.drive(pin, released if high else Drive.LOW)

    acknowledged = True
    for transfer in transfers:
        put((CLOCK, 1), (DATA, 1), (DATA, 0))
        for byte in bytes.fromhex(transfer):
            for place in range(8):
                put((CLOCK, 0), (DATA, byte >> place & 1), (CLOCK, 1))
            put((CLOCK, 0), (DATA, 1), (CLOCK, 1))
            acknowledged &= not circuit.level(DATA)
        put((CLOCK, 0), (DATA, 0), (CLOCK, 1), (DATA, 1))
    return acknowledged


@pytest.mark.parametrize(("points", "text"), [(False, "12:34"), (True, "12.34.")])
def test_digits_with_a_colon_or_with_points(bench, points, text):
    circuit = bench.wire("tm1637", TM1637_POINTS=points)
    assert send(circuit, "40", "c0 06 db 4f e6")
    assert bench.seen["text"] == "    "
    assert send(circuit, "8f")
    assert (bench.seen["text"], circuit.violations, circuit.level(DATA)) == (text, [], True)


def test_a_fixed_address_does_not_move_on(bench):
    send(bench.wire("tm1637"), "40", "c0 00 00 00 00", "44", "c2 06 5b", "88")
    assert bench.seen["text"] == "  2 "


@pytest.mark.parametrize(("control", "sixteenths"), [("88", 1), ("8a", 4), ("8b", 10), ("87", 0)])
def test_the_uneven_steps_of_brightness(bench, control, sixteenths):
    module = bench.wire("tm1637").tm1637
    send(bench.circuit, "40", "c0 7f 7f 7f 7f", control)
    assert (module.brightness, module.asleep) == (round(255 * sixteenths / 14), not sixteenths)
    assert module.current_ma == pytest.approx(1 + 140 * sixteenths / 14)


def test_unplugged_it_does_not_acknowledge_and_it_comes_back_dark(bench):
    circuit = bench.wire("tm1637")
    send(circuit, "8f")
    circuit.tm1637.unplug()
    assert not send(circuit, "8f")
    circuit.drive(DATA, Drive.FLOAT)
    assert not circuit.level(DATA)
    circuit.tm1637.plug()
    assert circuit.tm1637.asleep
    assert send(circuit, "8f", released=Drive.FLOAT)


def test_driving_the_data_line_high_fights_the_acknowledgement(bench):
    send(bench.wire("tm1637"), "8f", released=Drive.HIGH)
    assert "driven high" in bench.circuit.violations[0]
