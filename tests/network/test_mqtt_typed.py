"""The MQTT keys, as people type them."""

import pytest
from at_home import SECRET
from online import PICO_W, said

from lightdial_tools.simulator import describe

WIFI = 'DISPLAY = "segments"\nWIFI_SSID = "home"\n'


def run(simulate, lines, board=PICO_W):
    sim = simulate(files={"settings.toml": lines}, board=board)
    sim.run(1.5)
    assert SECRET not in sim.console and "Lightdial 1." in sim.console
    return sim


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ('"homeassistant.local"', "homeassistant.local:1883"),
        ("192.168.1.5", "192.168.1.5:1883"),
        ('" nas:1884 "', "nas:1884"),
        ('"MQTT://core-mosquitto:1883/"', "core-mosquitto:1883"),
        ("\u201ctcp://nas\u201d", "nas:1883"),
        ('""', None),
        ("false", None),
    ],
)
def test_a_broker_is_read_as_meant(typed, meant):
    files = {"settings.toml": f"{WIFI}MQTT_BROKER = {typed}"}
    assert describe(files=files).get("MQTT_BROKER") == meant


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ('MQTT_BROKER = "mqtts://nas"', "encryption"),
        ('MQTT_BROKER = "nas:8883"', "encryption"),
        ('MQTT_BROKER = "http://homeassistant.local:8123"', "must be a name"),
        (f'MQTT_BROKER = "mqtt://clock:{SECRET}@nas"', "must be a name"),
        ('MQTT_BROKER = "nas:70000"', "must be a name"),
        ('MQTT_BROKER = "nas', "MQTT_BROKER"),
        (f'MQTT_BROKER = "nas"\nMQTT_USER = "a"\nMQTT_PASSWORD = "{SECRET}', "MQTT_PASSWORD is"),
        (f'MQTT_BROKER = "nas"\nMQTT_USER = "a"\nMQTT_PASSWORD = "\\{SECRET}"', "backslash"),
        ('MQTT_HOST = "nas"', "Did you mean MQTT_BROKER?"),
    ],
)
def test_a_bad_broker_or_login_costs_one_line_and_nothing_is_sent(simulate, lines, words):
    sim = run(simulate, WIFI + lines)
    assert len(said(sim)) == 1 and words in said(sim)[0] and sim.network.broker.connections == []


@pytest.mark.parametrize("topic", ["a/#", "a/+/b", "$SYS", "/", "x" * 65, "homeassistant"])
def test_a_bad_topic_gives_way_to_the_usual_one(simulate, topic):
    sim = run(simulate, f'{WIFI}MQTT_BROKER = "nas"\nMQTT_TOPIC = "{topic}"')
    assert len(said(sim)) == 1 and "line 4: MQTT_TOPIC" in said(sim)[0]
    assert sim.network.broker.retained["lightdial/0001020304050607/status"] == b"online"


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("'a\\b \"c\" #d '", 'a\\b "c" #d '),
        ("0012", "0012"),
        ('"p\u00e4\u2019ss"', "p\u00e4\u2019ss"),
    ],
)
def test_a_password_is_sent_exactly_as_typed(simulate, typed, sent):
    sim = run(simulate, f'{WIFI}MQTT_BROKER = "nas:1884"\nMQTT_USER = 007\nMQTT_PASSWORD = {typed}')
    login = sim.network.broker.connections[0].login
    assert (login.user, login.password) == (b"007", sent.encode()) and said(sim) == []


@pytest.mark.parametrize(
    ("lines", "board", "words"),
    [("", PICO_W, "Set WIFI_SSID"), (WIFI, "pico", "no Wi-Fi"), ("", "m0", "RP2040 or larger")],
)
def test_a_clock_with_no_network_says_why(simulate, lines, board, words):
    sim = run(simulate, f'{lines}MQTT_BROKER = "nas"', board)
    assert words in said(sim)[0] and len(set(said(sim))) == 1


def test_a_face_that_already_reads_one_of_the_keys_still_gets_it(simulate):
    source = 'CANVAS = "text"\nSETTINGS = {"MQTT_TOPIC": ""}\n'
    source += 'def draw(text, now): text.write(SETTINGS["MQTT_TOPIC"].replace("/#", "4"))'
    settings = f'{WIFI}FACE = "mine"\nMQTT_BROKER = "nas"\nMQTT_TOPIC = "123/#"'
    sim = simulate(files={"settings.toml": settings, "faces/mine.py": source})
    sim.run(1)
    assert sim.displays[0]["text"] == "1234" and said(sim) == []
