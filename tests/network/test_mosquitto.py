"""The simulated clock against a real broker, which each test starts on loopback."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import time

import pytest
from at_home import SECRET, TOPIC
from online import said

from lightdial_tools.network import mqtt
from lightdial_tools.network.real_broker import RealBroker
from watching import click, text

LOOPBACK = "127.0.0.1"
PATH = os.environ["PATH"] + os.pathsep + "/usr/sbin"
MOSQUITTO = shutil.which("mosquitto", path=PATH)
PATIENCE_S = 30

pytestmark = pytest.mark.skipif(not MOSQUITTO, reason="needs mosquitto")


class Mosquitto:
    """With a client in Home Assistant's place, which hears every topic."""

    def __init__(self, folder):
        with socket.create_server((LOOPBACK, 0)) as probe:
            self.port = probe.getsockname()[1]
        passwords, self._config = folder / "passwords", folder / "mosquitto.conf"
        passwords.write_text(f"clock:{SECRET}\n")
        subprocess.run([shutil.which("mosquitto_passwd", path=PATH), "-U", passwords], check=True)
        # Started by root, it would become a user who cannot read this folder.
        lines = [f"listener {self.port} {LOOPBACK}", f"password_file {passwords}", "user root"]
        self._config.write_text("\n".join([*lines, "log_dest none", ""]))

    def start(self):
        self._process = subprocess.Popen([MOSQUITTO, "-c", self._config])
        self.heard, self._unread = {}, bytearray()
        deadline = time.monotonic() + PATIENCE_S
        while (client := RealBroker(LOOPBACK, self.port).accept()).state.name != "OPEN":
            assert time.monotonic() < deadline and self._process.poll() is None
            time.sleep(0.02)
        self._client = client
        login = b"".join(map(mqtt.string, (b"watcher", b"clock", SECRET.encode())))
        client.write(mqtt.pack(mqtt.CONNECT, b"\0\4MQTT\4\xc2\0\0" + login))
        client.write(mqtt.pack(mqtt.SUBSCRIBE, b"\0\1" + mqtt.string(b"#") + b"\0", 2))

    def stop(self):
        self._process.terminate()
        self._process.wait()
        with contextlib.suppress(AttributeError):
            self._client.close()

    def publish(self, topic, payload):
        self._client.write(mqtt.Message(topic, payload.encode()).packed())

    def run_until(self, sim, is_done):
        """The clock's time goes ten times as fast as the broker's, at most."""
        deadline = time.monotonic() + PATIENCE_S
        while not is_done():
            assert time.monotonic() < deadline, (self.heard, sim.console)
            sim.run(0.05)
            time.sleep(0.005)
            self._unread += self._client.read(65_536)
            while packet := mqtt.take_packet(self._unread):
                kind, _, body = packet
                if kind == mqtt.PUBLISH:
                    end = 2 + int.from_bytes(body[:2])
                    self.heard[body[2:end].decode()] = body[end:].decode()

    def await_state(self, sim, name, payload):
        self.run_until(sim, lambda: self.heard.get(f"{TOPIC}/{name}") == payload)


@pytest.fixture
def broker(tmp_path):
    broker = Mosquitto(tmp_path)
    try:
        broker.start()
        yield broker
    finally:
        broker.stop()


def clock_on(broker, at_home, password=SECRET):
    sim = at_home({"MQTT_BROKER": f"{LOOPBACK}:{broker.port}", "MQTT_PASSWORD": password}, 0)
    sim.network.tcp_server = RealBroker(LOOPBACK, broker.port)
    return sim


def test_a_day_in_the_house(broker, at_home):
    sim = clock_on(broker, at_home)
    broker.await_state(sim, "status", "online")
    config = "homeassistant/device/lightdial_0001020304050607/config"
    parts = json.loads(broker.heard.pop(config))["cmps"]

    broker.publish(parts["display"]["bri_cmd_t"], "12")
    broker.await_state(sim, "brightness", "12")
    click(sim)
    broker.await_state(sim, "button", '{"event_type":"click"}')
    broker.publish(f"{TOPIC}/data/x", "x" * 5000)
    broker.publish(parts["notify"]["cmd_t"], "1234")
    broker.run_until(sim, lambda: text(sim) == "1234")

    broker.publish("homeassistant/status", "online")
    broker.run_until(sim, lambda: config in broker.heard)
    sim.send("\x03")
    broker.await_state(sim, "status", "offline")
    assert "too long" in said(sim)[0]


def test_it_keeps_the_line_open_and_comes_back_after_a_restart(broker, at_home):
    sim = clock_on(broker, at_home)
    broker.await_state(sim, "status", "online")
    broker.heard.clear()
    broker.run_until(sim, lambda: sim.now_ns > 35e9)
    assert not broker.heard and said(sim) == []
    broker.stop()
    sim.run(5)
    broker.start()
    broker.await_state(sim, "status", "online")
    assert any(topic.endswith("/config") for topic in broker.heard) and len(said(sim)) == 1


def test_a_wrong_password_costs_one_line(broker, at_home):
    sim = clock_on(broker, at_home, "not-the-password")
    broker.run_until(sim, lambda: said(sim) and sim.now_ns > 9e9)
    assert said(sim) == ["The MQTT broker refuses the clock. Check MQTT_USER and MQTT_PASSWORD."]


def test_the_relay_can_hold_the_password_in_the_simulators_stead(broker, at_home):
    sim = at_home({"MQTT_PASSWORD": "a stand-in"}, 0)
    sim.network.tcp_server = RealBroker(LOOPBACK, broker.port, SECRET)
    broker.await_state(sim, "status", "online")
    assert said(sim) == []
