"""MQTT on the Pico W's own firmware and TCP stack, against the mock broker."""

import re

import pytest

from lightdial_emulator.reading import complaints
from lightdial_emulator.stories import clock_error_ms
from lightdial_tools import drive
from lightdial_tools.network.stream import State

pytestmark = pytest.mark.firmware

PICO_W = "CIRCUITPY_PICO_W_UF2"
TOPIC = "lightdial/hall"
SETTINGS = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99", "MQTT_TOPIC": TOPIC}
SETTINGS |= {"MQTT_BROKER": "homeassistant.local", "MQTT_USER": "clock", "MQTT_PASSWORD": "secret"}
SETTINGS |= {"ALARM": "07:00", "BUZZER_PIN": "GP22", "FACE": "sky, digits"}
ENOUGH_BYTES = 20 * 1024
# Goes before the usual code.py. At each value named "probe", it prints the memory that is free and
# in use, and the longest that a task but the drawing has kept the loop since the last one.
PROBE = """
import gc
from supervisor import ticks_ms
from lightdial.data import data
from lightdial.full.loop import Loop

def run(loop, task, run=Loop.run, longest=[0]):
    start = ticks_ms()
    run(loop, task)
    if task is not loop.tasks[0]:
        longest[0] = max(longest[0], ticks_ms() - start & 0xFFFFFF)
    elif "probe" in data:
        del data["probe"]
        gc.collect()
        print("probe", gc.mem_free(), gc.mem_alloc(), longest[0], "ms")
        longest[0] = 0

Loop.run = run
"""


def panel(boot):
    code = PROBE + (drive.ROOT / "code.py").read_text(encoding="utf-8")
    clock = boot(PICO_W, "wide-panel", SETTINGS, {"code.py": code}, rtc=None)
    clock.chip.scanning = False
    clock.network.broker.user, clock.network.broker.password = "clock", "secret"
    return clock


def await_online(clock, limit_s=45):
    retained = clock.network.broker.retained
    retained.clear()
    clock.run_until(lambda: retained.get(f"{TOPIC}/status") == b"online", limit_s, 0.25)


def send(clock, name, payload, seconds=0.06):
    clock.network.broker.publish(f"{TOPIC}/{name}", payload)
    clock.run(seconds)


def probe(clock):
    """The bytes that are free, those in use, and the longest step in ms."""
    send(clock, "data/probe", "1", 0)
    clock.run_until(" ms", step_s=0.05)
    return tuple(map(int, re.findall(r"probe (\d+) (\d+) (\d+)", clock.console)[-1]))


def said(clock):
    return [line for line in complaints(clock) if not line.startswith(("probe", "time"))]


def busy_spell(clock, number):
    """Twenty-five messages of every kind, and then the connection is lost."""
    for step in range(10):
        send(clock, "data/number", f'{{"value": {number * step}, "k{number}x{step}": "W"}}')
        send(clock, "set/brightness", f"{20 + number + step}")
    send(clock, "set/alarm_time", f"6:{number:02}")
    send(clock, "notify", f'{{"text": "{number}", "icon": "bell", "color": "gold"}}', 0.7)
    send(clock, "notify", f"Number {number}")
    send(clock, "notify", "")
    send(clock, "set/timer_minutes", f"{number + 1}", 0.4)
    broker = clock.network.broker
    assert broker.retained[f"{TOPIC}/brightness"] == b"%d" % (29 + number)
    broker.connections[-1].fate = State.RESET if number % 2 else State.CLOSED
    await_online(clock)


def test_a_panel_keeps_20_kb_and_its_heap_does_not_grow(boot):
    clock = panel(boot)
    await_online(clock)
    free = [probe(clock)[0]]
    send(clock, "notify", '{"text": "Someone is at the door", "icon": "bell"}', 1.5)
    free.append(probe(clock)[0])
    send(clock, "notify", "")
    send(clock, "set/face", "digits", 1)
    busy_spell(clock, 0)  # after which all has been done once
    _, used_before, _ = probe(clock)
    for number in range(1, 21):
        busy_spell(clock, number)
    _, used_after, longest_ms = probe(clock)
    send(clock, "set/face", "sky", 2)
    free.append(probe(clock)[0])
    assert min(free) >= ENOUGH_BYTES and used_after - used_before < 500 and longest_ms < 100
    assert len(clock.network.broker.connections) == 22 and said(clock) == []


def test_no_fault_of_the_brokers_holds_the_clock_up(boot):
    clock = panel(boot)
    broker = clock.network.broker
    broker.password = "another"
    clock.run_until("refuses the clock", step_s=0.25)
    broker.password = "secret"
    await_online(clock)
    send(clock, "set/face", "digits", 1)
    probe(clock)  # less the start

    for payload in [bytes(30_000), b'{"a":' * 90] + [b"1"] * 300:
        broker.publish(f"{TOPIC}/data/x", payload)
    broker.publish("homeassistant/status", "online")
    clock.run(6)
    broker.connections[-1].send(b"\x30\xff\xff\xff\xff\xff")
    await_online(clock)

    # Half open, just as it has the most to send.
    broker.publish("homeassistant/status", "online")
    clock.run(0.4)
    broker.connections[-1].fate = State.SILENT
    await_online(clock)
    assert probe(clock)[2] < 100 and abs(clock_error_ms(clock)) < 50
    assert clock.chip.watchdog_timeouts == 0 and clock.console.count("Lightdial 1.") == 1
    causes = ["refuses the clock", "too long", "JSON", "Over 20", "is not MQTT"]
    assert [cause in line for cause, line in zip(causes, said(clock), strict=True)] == [True] * 5
