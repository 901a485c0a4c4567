"""Messages and values on the Pico W's own firmware, whose JSON, numbers and heap are its own."""

import json
import re

import pytest

from lightdial_emulator.reading import complaints
from lightdial_tools import drive
from lightdial_tools.network.stream import State
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.courier import Courier

pytestmark = pytest.mark.firmware

PICO_W = "CIRCUITPY_PICO_W_UF2"
WIFI = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"}
MQTT = WIFI | {"MQTT_BROKER": "192.168.1.2", "MQTT_TOPIC": "clock"}
# Prints the memory that is free after each of the inbox's steps, if that has changed much.
PROBE = """
import gc
import lightdial
from lightdial.full.loop import Loop

def run(loop, task, run=Loop.run, last=[0]):
    run(loop, task)
    if task.NAME == "messages" and task.wait_ms != 1:
        gc.collect()
        if abs(gc.mem_free() - last[0]) > 200:
            last[0] = gc.mem_free()
            print("free", last[0])

Loop.run = run
lightdial.run()
"""


def connected(boot, settings, files=None):
    clock = boot(PICO_W, "wide-panel", MQTT | settings, files, rtc="ds3231")
    broker = clock.network.broker
    clock.run_until(lambda: any(each.filters for each in broker.connections), 20, 0.25)
    return clock, broker


def simulated(name, payload):
    with Simulator("wide-panel", {"FACE": name}) as sim:
        Courier(sim).supply(name, payload)
        sim.run(0.5)
        return sim.displays[0]["rows"]


@pytest.mark.parametrize(
    ("name", "payloads"),
    [
        ("weather", ['{"condition": "cloudy", "temperature": "-11.6"}', "-", "1e99"]),
        ("number", ['{"value": 21.54, "unit": "°C", "icon": "home"}', "1234567.8", "-0.004", "-"]),
    ],
)
def test_a_value_looks_as_it_does_in_the_simulator(boot, name, payloads):
    clock, broker = connected(boot, {"FACE": name})
    for payload in payloads:
        broker.publish("clock/data/" + name, payload)
        rows = simulated(name, payload)
        clock.run_until(lambda rows=rows: clock.displays[0]["rows"] == rows, 2, 0.1)
    assert complaints(clock) == []


def test_a_message_leaves_20_kb_over_a_large_face_and_no_text_stays_behind(boot):
    settings = {"FACE": "sky", "ALARM": "07:00", "BUZZER_PIN": "GP22"}
    clock, broker = connected(boot, settings, {"code.py": PROBE})
    showing = []
    for first in range(0x400, 0x800, 0x100):  # a board can keep each character that it meets
        text = "Tür 🔔" + "".join(map(chr, range(first, first + 150)))
        fields = {"text": text, "icon": "door", "color": "red", "sound": True}
        broker.publish("clock/notify", json.dumps(fields, ensure_ascii=False))
        clock.run_until(lambda: clock.displays[0]["rows"][7] == "#" * 8 + "." * 24, 3, 0.1)
        clock.run(0.3)
        showing.append(int(re.findall(r"free (\d+)", clock.console)[-1]))
        broker.publish("clock/notify", "")
        clock.run(1.2)
    assert min(showing) >= 20 * 1024 and showing[1] - showing[-1] < 512, clock.console
    assert len(clock.circuit.buzzer.notes) == 4
    assert [line for line in complaints(clock) if not line.startswith("free")] == []


class Meter:
    """A web server, and its one connection at a time."""

    def __init__(self):
        self.requests, self.reply, self.answers = [], b"", True

    def accept(self):
        self.requests.append(b"")
        self.reply = b'HTTP/1.0 200 OK\r\nContent-Type: application/json\r\n\r\n{"power": 850}'
        return self

    @property
    def state(self):
        return State.SILENT if not self.answers else State.OPEN if self.reply else State.CLOSED

    def write(self, data):
        self.requests[-1] += data

    def read(self, most):
        size = min(most, 30) if self.requests[-1].endswith(b"\r\n\r\n") else 0
        piece, self.reply = self.reply[:size], self.reply[size:]
        return piece

    def close(self):
        pass


def test_the_manuals_coroutine_fetches_a_number_once_the_meter_answers(boot):
    page = (drive.ROOT / "docs" / "faces.md").read_text(encoding="utf-8")
    source = re.search(r"`meter.py`:\s+```python\n(.*?)```", page, re.DOTALL)[1]
    files = {"meter.py": source, "code.py": "import lightdial, meter\nlightdial.run(meter.watch())"}
    clock = boot(PICO_W, "wide-panel", WIFI | {"FACE": "number"}, files, rtc="ds3231")
    clock.network.tcp_server = meter = Meter()
    meter.answers = False
    clock.run_until(lambda: meter.requests, 20, 0.5)
    clock.run(1)
    assert clock.displays[0]["rows"] == simulated("number", "")
    meter.answers = True
    rows = simulated("number", '{"value": 850, "unit": "W", "icon": "bolt"}')
    clock.run_until(lambda: clock.displays[0]["rows"] == rows, 12, 0.5)
    assert meter.requests[-1] == b"GET /status HTTP/1.0\r\nHost: 192.168.1.50\r\n\r\n"
    assert complaints(clock) == []
