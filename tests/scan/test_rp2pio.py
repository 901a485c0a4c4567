"""The simulator's rp2pio. The firmware tests compare its cycles with an emulated chip's."""

from array import array

import pytest
from adafruit_pioasm import assemble

SEND = assemble("out pins, 1")


@pytest.fixture
def board(simulate):
    sim = simulate(files={"boot.py": None, "code.py": None})
    sim.run(0.001)
    return sim


@pytest.fixture
def machine(board):
    def make(program=SEND, frequency=1_000_000, **options):
        options = {"first_out_pin": "GP0", "auto_pull": True} | options
        pins = vars(board.load("board"))
        options = {key: pins.get(value, value) for key, value in options.items()}
        return board.load("rp2pio").StateMachine(program, frequency, **options)

    return make


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"program": b""}, "program length must be 2-64"),
        ({"program": SEND * 33}, "program length must be 2-64"),
        ({"program": b"abc"}, "Program size invalid"),
        ({"frequency": 150_000_000}, "frequency out of range"),
        ({"frequency": 1000}, "frequency out of range"),
        ({"first_out_pin": None}, "Missing first_out_pin"),
        ({"program": assemble("out pins, 2")}, "shifts out more bits than pin count"),
        ({"program": assemble("set pins, 1")}, "Missing first_set_pin"),
        ({"auto_pull": False}, "Program does OUT without loading OSR"),
        ({"first_out_pin": "GP28", "out_pin_count": 3}, "Pin count too large"),
        ({"set_pin_count": 6}, "set_pin_count must be 1-5"),
        ({"pull_threshold": 33}, "pull_threshold must be 1-32"),
        ({"first_set_pin": "GP0", "initial_set_pin_state": 1}, "conflicts with initial out pin"),
    ],
)
def test_it_refuses_what_the_firmware_does(machine, options, message):
    with pytest.raises(ValueError, match=message):
        machine(**options)


def test_pins_and_program_space_are_held_until_deinit(machine):
    first = machine(SEND * 17, out_pin_count=2)
    with pytest.raises(ValueError, match="GP1 in use"):
        machine(first_out_pin="GP1")
    machine(SEND * 17, first_out_pin="GP2")
    with pytest.raises(RuntimeError, match="All state machines in use"):
        machine(SEND * 17, first_out_pin="GP3")
    first.deinit()
    machine(SEND * 17, first_out_pin="GP1")
    with pytest.raises(ValueError, match="deinitialized"):
        first.background_write(b"a")


def test_a_write_waits_for_the_one_before_to_begin(board, machine):
    sender = machine(pull_threshold=8)
    sender.background_write(loop=bytes(108))  # DMA is done with 8 bytes to go, after 800 us.
    start_ns = board.now_ns
    sender.background_write(loop=bytes(108))
    assert board.now_ns - start_ns == pytest.approx(800_000, abs=8000)
    with pytest.raises(ValueError, match="Mismatched data size"):
        sender.background_write(array("H", [0]))


def test_changing_a_buffer_that_is_being_read_is_reported(board, machine):
    sender, buffer = machine(), bytearray(100)
    sender.background_write(loop=buffer)
    buffer[0] = 1
    assert sender.writing
    assert "changed while DMA was reading it" in board.circuit.violations[0]
