"""Whatever the broker does, the clock goes on, says so at most once, and comes back."""

from itertools import pairwise

import pytest
from at_home import SECRET, TOPIC, command, documents, events, state
from online import ESP32, PICO_W, WATCHER, error_ms, longest_pause_ms, said

from lightdial_tools.network.mqtt import Message
from lightdial_tools.network.stream import State
from lightdial_tools.simulator.mount import Fault
from watching import click

WATCHED = {"DISPLAY": "neopixel", "NEOPIXEL_COUNT": 1, "FACE": "watcher", "ALARM": "10:13"}
# What is wrong with the broker from the start, and the words that the console then has.
BROKEN = {
    "wrong password": ({"password": "another"}, "refuses the clock"),
    "nothing listening": ({"greets": State.RESET}, "does not answer"),
    "switched off": ({"greets": State.SILENT}, "does not answer"),
    "hangs up": ({"greets": State.CLOSED}, "does not answer"),
}
MALFORMED = {
    "a web server's reply": b"HTTP/1.1 400 Bad Request\r\n" + bytes(80),
    "an endless length": b"\x30\xff\xff\xff\xff\x01",
    "a topic longer than its packet": b"\x30\x04\x00\x09ab",
    "no topic": b"\x30\x00",
    "a QoS that was not asked for": b"\x32\x05\x00\x01a\x00\x01",
    "a second CONNACK": b"\x20\x02\x00\x00",
    "an empty SUBACK": b"\x90\x02\x00\x01",
}


@pytest.fixture
def watched(at_home):
    return lambda settings=None, **more: at_home(WATCHED | (settings or {}), files=WATCHER, **more)


def hurry(sim, seconds):
    sim.stride_ms = 250
    sim.run(seconds)
    sim.stride_ms = 0


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_broker_costs_one_line_and_nothing_else(watched, fault):
    changes, words = BROKEN[fault]
    sim = watched(seconds=0)
    broker = sim.network.broker
    healthy = {name: getattr(broker, name) for name in changes}
    vars(broker).update(changes)
    sim.run(33)
    assert longest_pause_ms(sim) < 100 and abs(error_ms(sim)) < 50 and sim.circuit.buzzer.notes
    click(sim)
    hurry(sim, 100)
    vars(broker).update(healthy)
    hurry(sim, 100)
    assert state(sim, "status") == "online" and events(sim, "button") == []
    assert len(said(sim)) == 1 and words in said(sim)[0] and SECRET not in sim.console
    assert sim.network.joins == 1


def test_the_waits_double_up_to_about_a_minute(at_home):
    sim = at_home(seconds=0)
    broker, times = sim.network.broker, []
    broker.greets, accept = State.RESET, broker.accept
    broker.accept = lambda: times.append(sim.now_ns / 1e9) or accept()
    sim.run(20)
    hurry(sim, 270)
    waits = [after - before for before, after in pairwise(times)]
    assert waits == pytest.approx([1.1, 2.2, 4.3, 8.5, 17, 34, 68, 68, 68], rel=0.07, abs=0.3)


def test_a_name_that_is_not_found_costs_one_line(at_home):
    sim = at_home({"MQTT_BROKER": "broker.example"}, seconds=0)
    sim.network.unknown_names = {"broker.example"}
    sim.run(20)
    assert said(sim) == ["The MQTT broker broker.example does not answer. Check MQTT_BROKER."]
    assert abs(error_ms(sim)) < 50


def test_a_router_that_is_off_costs_one_line_between_sntp_and_mqtt(at_home):
    sim = at_home(seconds=0)
    sim.network.present = False
    hurry(sim, 100)
    sim.network.present = True
    hurry(sim, 100)
    assert state(sim, "status") == "online" and abs(error_ms(sim)) < 500
    assert len(said(sim)) == 1 and "Cannot join" in said(sim)[0]


def test_a_time_server_that_is_silent_leaves_the_connection_and_the_controls_alone(at_home):
    sim = at_home(seconds=0)
    sim.network.server.answers = False
    hurry(sim, 250)
    command(sim, "brightness", "9")
    assert len(sim.network.server.requests) > 4 and sim.network.joins == 1
    assert len(sim.network.broker.connections) == 1
    assert (state(sim, "brightness"), state(sim, "alarm")) == ("9", None)


@pytest.mark.parametrize("board", [PICO_W, ESP32])
@pytest.mark.parametrize("fate", [State.SILENT, State.RESET, State.CLOSED])
def test_a_lost_connection_comes_back_in_silence(at_home, fate, board):
    sim = at_home({"BUZZER_PIN": None}, board=board)
    broker = sim.network.broker
    broker.connections[0].fate = fate
    click(sim)
    hurry(sim, 45)
    statuses = [each.payload for each in broker.published if each.topic == f"{TOPIC}/status"]
    assert statuses == [b"online", b"offline", b"online"]
    assert len(documents(sim)) == 2 and said(sim) == []


def test_it_announces_itself_again_after_the_broker_or_home_assistant_restarts(at_home):
    sim = at_home()
    broker = sim.network.broker
    before = dict(broker.retained)
    broker.restart()
    sim.run(3)
    assert broker.retained == before
    broker.retained.clear()
    broker.publish("homeassistant/status", "offline")
    sim.run(1)
    assert broker.retained == {}
    broker.publish("homeassistant/status", "online")
    sim.run(2)
    assert broker.retained == before and said(sim) == []


@pytest.mark.parametrize("fault", list(Fault))
def test_the_announcement_waits_for_a_drive_that_falters(at_home, fault):
    sim = at_home()
    sim.falter(3, fault)
    sim.network.broker.publish("homeassistant/status", "online")
    sim.run(5)
    first, second = documents(sim)
    assert first == second and said(sim) == []


def test_packets_that_come_a_byte_at_a_time_are_whole(at_home):
    sim = at_home(seconds=0)
    sim.network.broker.piece_bytes = 1
    sim.run(2)
    for byte in Message(f"{TOPIC}/set/brightness", b"12").packed():
        sim.network.broker.connections[0].send(bytes([byte]))
        sim.run(0.1)
    sim.run(0.5)
    assert state(sim, "brightness") == "12" and said(sim) == []


def test_malformed_packets_cost_one_line_between_them(watched):
    sim = watched({"ALARM": None})
    broker = sim.network.broker
    for number, (name, data) in enumerate(MALFORMED.items(), 1):
        broker.connections[-1].send(data)
        sim.run(1)
        assert longest_pause_ms(sim) < 100 or number > 1
        hurry(sim, 25)
        assert len(broker.connections) == number + 1 and state(sim, "status") == "online", name
    assert len(said(sim)) == 1 and "is not MQTT" in said(sim)[0]


def test_a_refused_subscription_is_named(at_home):
    sim = at_home(seconds=0)
    sim.network.broker.allows_subscribing = False
    sim.run(2)
    assert state(sim, "status") == "online" and len(said(sim)) == 1 and "subscribe" in said(sim)[0]


@pytest.mark.parametrize(
    ("payloads", "words"),
    [
        ([bytes(20_000), bytes(700)], "too long"),
        ([b"1"] * 500, "Over 20"),
        ([b'{"a": ', b'{"a":' * 90], "JSON"),
    ],
    ids=["size", "rate", "bad JSON"],
)
def test_what_is_past_a_limit_is_dropped_and_the_next_command_is_obeyed(watched, payloads, words):
    sim = watched()
    for payload in payloads:
        sim.network.broker.publish(f"{TOPIC}/data/x", payload)
    sim.run(2)
    command(sim, "brightness", "12")
    assert state(sim, "brightness") == "12" and len(sim.network.broker.connections) == 1
    assert len(said(sim)) == 1 and words in said(sim)[0] and longest_pause_ms(sim) < 100
