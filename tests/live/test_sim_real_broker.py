"""`lightdial sim --real-broker`, against a listener of the test's own on loopback."""

import socket

import pytest

from lightdial_tools import cli
from lightdial_tools.network import mqtt

SECRET = "br0ker-s3cret"
PATIENCE_S = 60


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE_S)
        yield listener


def settings(listener):
    broker = f"127.0.0.1:{listener.getsockname()[1]}"
    return {"WIFI_SSID": "home", "MQTT_BROKER": broker, "MQTT_USER": "a", "MQTT_PASSWORD": SECRET}


def test_with_the_flag_the_clock_logs_in_and_the_page_has_no_password(start_sim, listener):
    changes = [f"--set={key}={value}" for key, value in settings(listener).items()]
    sim = start_sim("--port", "0", "--real-broker", *changes)
    sim.until_shown("segments 1234")
    with listener.accept()[0] as connection:
        connection.settimeout(PATIENCE_S)
        login = mqtt.Login.read(mqtt.take_packet(bytearray(connection.recv(500)))[2])
        assert (login.user, login.password) == (b"a", SECRET.encode())
        message = mqtt.Message(login.will.topic.replace("status", "notify"), b"8765")
        connection.sendall(mqtt.pack(mqtt.CONNACK, bytes(2)) + message.packed())
        assert SECRET not in str(sim.until_shown("segments 8765"))


def test_without_the_flag_only_the_mock_is_reached(start, listener):
    runner = start("".join(f'{key} = "{value}"\n' for key, value in settings(listener).items()))
    assert runner.sim.network.broker.connections[0].login
    listener.setblocking(False)
    with pytest.raises(BlockingIOError):
        listener.accept()


def test_the_flag_is_refused_with_no_broker(capsys):
    assert cli.main(["sim", "--real-broker", "--no-browser"]) != 0
    assert "MQTT_BROKER" in capsys.readouterr().err
