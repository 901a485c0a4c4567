"""The board's reader and writer of MQTT packets, against the standard's figures and the mock's."""

from itertools import cycle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools.network import mqtt
from lightdial_tools.simulator import Simulator

LONGEST = 640
SIZES = st.integers(0, 200) | st.sampled_from([127, 128, 639, 640, 641, 1280, 1281, 16_384])
PACKETS = st.tuples(st.integers(0, 255), st.binary(min_size=1, max_size=7), SIZES).map(
    lambda drawn: (drawn[0], (drawn[1] * drawn[2])[: drawn[2]])
)
# How much each look at the socket finds. The last is never nothing.
SPLITS = st.lists(st.integers(0, 700), max_size=8).map(lambda sizes: [*sizes, 97])


@pytest.fixture(scope="module")
def packets():
    with Simulator(wiring={"DISPLAY": []}) as sim:
        yield sim.load("lightdial.network.mqtt_packets")


def read_all(packets, data, splits):
    """Also checks that no buffer, and no one step, is ever larger than the limit allows."""
    unread, sizes, found, taken = bytearray(data), cycle(splits), [], [0]

    def receive(buffer):
        assert 0 < len(buffer) <= LONGEST
        size = min(len(buffer), next(sizes), len(unread))
        buffer[:size], unread[:size] = unread[:size], b""
        taken[0] += size
        return size

    for result in packets.read(receive):
        assert taken[0] <= 5 + LONGEST
        taken[0] = 0
        if result:
            found.append(result)
        elif not unread:
            return found
    raise AssertionError("the reader has ended")


@given(st.lists(PACKETS, max_size=5), SPLITS)
def test_packets_come_out_as_they_went_in_however_they_are_split(packets, sent, splits):
    data = b"".join(mqtt.pack(first >> 4, body, first & 15) for first, body in sent)
    wanted = [(first, body if len(body) <= LONGEST else None) for first, body in sent]
    assert read_all(packets, data, splits) == wanted


@given(st.lists(st.binary(max_size=9) | st.just(b"\xff\xff")).map(b"".join), SPLITS)
def test_any_bytes_give_the_packets_that_are_in_them_or_a_value_error(packets, data, splits):
    rest, wanted = bytearray(data), []
    while packet := mqtt.take_packet(rest):
        wanted.append((packet[0] << 4 | packet[1], packet[2]))
    if len(rest) >= 5 and min(rest[1:5]) >= 128:
        with pytest.raises(ValueError):
            read_all(packets, data, splits)
    else:
        assert read_all(packets, data, splits) == wanted


@pytest.mark.parametrize(
    ("size", "length"),
    [(0, "00"), (127, "7f"), (128, "8001"), (16_383, "ff7f"), (16_384, "808001")],
)
def test_lengths_are_written_as_in_table_2_4_of_the_standard(packets, size, length):
    wanted = bytes.fromhex("31" + length) + bytes(size)
    assert b"".join(packets.packet(0x31, [bytes(size // 2), bytes(size - size // 2)])) == wanted
    assert mqtt.pack(3, bytes(size), 1) == wanted


def test_a_string_is_written_as_in_figure_1_2_of_the_standard(packets):
    assert packets.field("A\U0002a6d4") == bytes.fromhex("0005 41 f0aa9b94")
