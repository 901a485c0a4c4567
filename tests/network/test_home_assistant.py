"""The clock as Home Assistant sees it: what it announces, obeys, keeps and reports."""

import json
import re

import pytest
from at_home import TOPIC, command, documents, events, state
from online import ESP32, PICO_W, said

from lightdial_tools import drive
from watching import click, face, hold, is_lit, text

RING = {"DISPLAY": "neopixel", "NEOPIXEL_COUNT": 1, "FACE": "mine"}
WHITE = face("ring", "c.fill(0xFFFFFF)")
SENSORS = {"RTC": "ds3231", "LIGHT_PIN": "GP26", "BATTERY_PIN": "GP27"}


def level(sim):
    return sim.displays[0]["pixels"][0][0]


def restart(sim):
    sim.power_cycle()
    sim.network.broker.retained.clear()
    sim.run(2)


def test_without_a_broker_nothing_is_loaded_and_nothing_connects(at_home):
    sim = at_home({"MQTT_BROKER": None})
    assert [path for path in sim.drive_reads if re.search("home|mqtt|messages", path)] == []
    assert sim.network.broker.connections == [] and said(sim) == []


@pytest.mark.parametrize("board", [PICO_W, ESP32])
def test_it_announces_itself_and_has_a_state_for_each_control(at_home, board):
    sim = at_home({"MQTT_TOPIC": None, "BUZZER_PIN": None}, board=board)
    retained = sim.network.broker.retained
    document = json.loads(retained["homeassistant/device/lightdial_0001020304050607/config"])
    assert document["avty_t"] == "lightdial/0001020304050607/status"
    assert retained[document["avty_t"]] == b"online"
    parts = document["cmps"]
    assert {name: retained.get(part.get("stat_t")) for name, part in parts.items()} == {
        "display": b"ON",
        "face": b"digits",
        "alarm": b"OFF",
        "alarm_time": b"07:00",
        "timer": b"OFF",
        "timer_minutes": b"5",
        "button": None,
        "ringing": None,
        "notify": None,
    }
    assert retained[parts["display"]["bri_stat_t"]] == b"50"
    assert len({part["uniq_id"] for part in parts.values()}) == len(parts)
    assert said(sim) == []


def test_each_announced_command_topic_changes_its_state_topic(at_home):
    sim = at_home()
    broker, parts = sim.network.broker, documents(sim)[0]["cmps"]
    parts["brightness"] = {key[4:]: value for key, value in parts["display"].items()}
    payloads = {"brightness": "7", "display": "OFF", "face": "date", "alarm": "ON"}
    payloads |= {"alarm_time": "06:45", "timer_minutes": "12", "timer": "ON"}
    for name, payload in payloads.items():
        broker.publish(parts[name]["cmd_t"], payload)
        sim.run(0.5)
        assert broker.retained[parts[name]["stat_t"]] == payload.encode()


@pytest.mark.parametrize(
    ("display", "kinds"), [("segments", "text"), ("neopixel", "ring"), ("panel", "matrix|text")]
)
def test_the_select_offers_the_faces_that_suit_the_display(at_home, display, kinds):
    sim = at_home({"DISPLAY": display, "FACE": None})
    suitable = {
        path.stem
        for path in drive.built_in_faces()
        if re.search(f'CANVAS = "({kinds})"', path.read_text(encoding="utf-8"))
    }
    suitable -= {"testring", "testpanel", "testdigits"}  # which FACE has to name
    suitable |= {"number", "weather"} if kinds == "text" else set()
    assert set(documents(sim)[0]["cmps"]["face"]["ops"]) == suitable


def test_a_face_goes_only_to_the_displays_that_it_suits(at_home):
    sim = at_home(
        {"DISPLAY": "neopixel, segments", "NEOPIXEL_COUNT": 1, "FACE": "mine"}, files=WHITE
    )
    before = level(sim)
    command(sim, "face", "timer")
    assert (text(sim, 1).strip(), level(sim), state(sim, "face")) == ("5:00", before, "timer")


def test_brightness_is_as_the_setting_would_give_and_holds_from_the_first_frame(at_home):
    sim = at_home(RING, files=WHITE)
    wanted = level(at_home(RING | {"BRIGHTNESS": 20}, files=WHITE))
    command(sim, "brightness", "20", 2.5)
    assert level(sim) == wanted
    sim.power_cycle()
    seen = set()
    for _ in range(100):
        sim.run(0.02)
        seen.add(level(sim))
    assert seen - {0} == {wanted}


def test_off_survives_a_restart_and_a_press_only_switches_it_on(at_home):
    sim = at_home()
    command(sim, "display", "OFF", 2.5)
    restart(sim)
    assert not is_lit(sim) and state(sim, "display") == "OFF"
    click(sim)
    sim.run(11)
    assert is_lit(sim) and (state(sim, "display"), state(sim, "face")) == ("ON", "digits")


def test_a_display_that_is_off_shows_only_a_message_that_wakes_it(at_home):
    sim = at_home()
    command(sim, "display", "OFF")
    sim.network.broker.publish(f"{TOPIC}/notify", "LATE")
    sim.run(1)
    assert not is_lit(sim)
    sim.network.broker.publish(f"{TOPIC}/notify", '{"text": "1234", "wake": true}')
    sim.run(1)
    assert text(sim) == "1234"
    sim.run(16)
    assert not is_lit(sim) and state(sim, "display") == "OFF"


def test_everything_survives_a_power_cut_until_its_setting_is_edited(at_home):
    sim = at_home()
    changes = {"brightness": "9", "face": "timer", "alarm_time": "06:05", "timer_minutes": "90"}
    for name, payload in (changes | {"timer": "ON"}).items():
        command(sim, name, payload)
    sim.run(2)
    sim.power_cycle(off_seconds=70 * 60)  # longer than the five minutes of TIMER_MINUTES
    sim.network.broker.retained.clear()
    sim.run(70 * 60 + 2)
    assert {name: state(sim, name) for name in changes} == changes
    assert state(sim, "timer") == "ON" and text(sim).startswith("19:5")

    settings = sim.drive.read("settings.toml")
    for edit, brightness, minutes in ({"BRIGHTNESS": 80, "TIMER_MINUTES": 99}, 80, 99), ({}, 50, 5):
        sim.save("settings.toml", drive.with_settings(settings, edit))
        sim.run(2)
        assert (state(sim, "brightness"), state(sim, "timer_minutes")) == (
            f"{brightness}",
            f"{minutes}",
        )


def test_its_record_is_as_the_manual_has_it_and_leaves_the_rest_of_nvm_alone(at_home):
    sim = at_home({"BRIGHTNESS": 40}, seconds=0)
    sim.nvm.data[256:260] = b"mine"
    sim.run(2)
    command(sim, "brightness", "9")
    command(sim, "timer_minutes", "90")
    command(sim, "display", "OFF", 2.5)
    records = [sim.nvm.data[start : start + 21] for start in range(0, 252, 21)]
    assert [each[:18] for each in records if each[20] == 7][-1] == bytes(
        [40, 9, 0, 5, 90] + 13 * [0]
    )
    assert sim.nvm.data[256:260] == b"mine"


def test_an_automation_that_never_rests_cannot_wear_the_flash(at_home):
    sim = at_home({"FACE": "digits, date"})
    writes, write = [], sim.nvm.write
    sim.nvm.write = lambda *arguments: writes.append(write(*arguments))
    for turn in range(50):
        command(sim, "brightness", f"{turn + 1}", 0)
        command(sim, "face", ("digits", "date")[turn % 2], 0)
        command(sim, "timer", ("ON", "OFF")[turn % 2], 0)
        command(sim, "alarm_time", f"6:{turn:02}", 2)
    assert 50 < len(writes) <= 3 * 20
    sim.reload()  # which saves what is owed
    sim.run(2)
    assert [state(sim, name) for name in ("brightness", "face", "alarm_time")] == [
        "50",
        "date",
        "06:49",
    ]


def test_a_save_that_had_to_wait_is_made_within_the_hour(at_home):
    sim = at_home()
    for percent in range(1, 24):
        command(sim, "brightness", f"{percent}", 2)
    sim.stride_ms = 60_000
    sim.run(3700)
    sim.stride_ms = 0
    restart(sim)
    assert state(sim, "brightness") == "23"


def test_the_alarms_switch_brings_back_what_it_switched_off(at_home):
    sim = at_home({"ALARM": "08:30"})
    for name, payload, wanted in [
        ("alarm", "OFF", ("OFF", "08:30")),
        ("alarm", "ON", ("ON", "08:30")),
        ("alarm_time", "6:15:00", ("ON", "06:15")),
        ("alarm", "OFF", ("OFF", "06:15")),
        ("alarm", "on", ("ON", "06:15")),
        ("alarm_time", "auto", ("ON", "08:30")),
    ]:
        command(sim, name, payload, 2.5)
        restart(sim)
        assert (state(sim, "alarm"), state(sim, "alarm_time")) == wanted


def test_the_alarm_and_the_timer_ring_through_off_and_are_reported(at_home):
    sim = at_home()
    for name, payload in ("display", "OFF"), ("alarm_time", "10:13"), ("timer_minutes", "1"):
        command(sim, name, payload, 0)
    command(sim, "timer", "ON", 22)
    assert events(sim, "ringing") == ["alarm"] and sim.circuit.buzzer.notes
    command(sim, "alarm", "OFF")
    beeps = len(sim.circuit.buzzer.notes)
    sim.run(30)
    assert len(sim.circuit.buzzer.notes) == beeps
    sim.run(10)
    click(sim)
    sim.run(0.5)
    assert events(sim, "ringing") == ["alarm", "timer"] and events(sim, "button") == ["click"]
    assert state(sim, "timer") == "OFF"


def test_the_state_follows_the_buttons(at_home):
    sim = at_home({"FACE": "digits, alarm, timer"})
    click(sim)
    hold(sim)
    click(sim)  # from OFF to SET
    for _ in range(4):
        hold(sim)
    click(sim, times=2)  # to the timer, and start it
    sim.run(0.5)
    assert [state(sim, name) for name in ("face", "alarm", "timer")] == ["timer", "ON", "ON"]
    assert events(sim, "button") == ["click", "hold", "click", *4 * ["hold"], "click", "click"]


def test_a_command_does_not_disturb_the_editor(at_home):
    sim = at_home()
    hold(sim)
    command(sim, "face", "timer")
    assert "5:00" not in text(sim) and said(sim) == []


def test_sensors_are_announced_and_reported_where_they_are_fitted(at_home):
    sim = at_home(SENSORS, seconds=0)
    sim.circuit.light, sim.circuit.battery_mv = 1, 3800
    sim.circuit.rtc.temperature = 21.25
    sim.run(23)
    parts, retained = documents(sim)[-1]["cmps"], sim.network.broker.retained
    found = [retained[parts[name]["stat_t"]] for name in ("temperature", "light", "battery")]
    assert found == [b"21.25", b"100", b"50"]
    command(sim, "display", "OFF")
    sim.circuit.light = 0
    sim.run(50)
    assert state(sim, "light") == "0"


def test_data_reaches_a_face(at_home):
    sim = at_home({"FACE": "mine"}, files=face("text", "c.write(str(now.data.get('watts')))"))
    sim.network.broker.publish(f"{TOPIC}/data/watts", "1234")
    sim.run(0.3)
    assert text(sim) == "1234"


def test_retained_commands_and_messages_are_not_acted_on(at_home):
    sim = at_home(seconds=0)
    sim.network.broker.publish(f"{TOPIC}/set/display", "OFF", retain=True)
    sim.network.broker.publish(f"{TOPIC}/notify", "8888", retain=True)
    sim.run(2)
    assert text(sim) == "10:12" and len(said(sim)) == 1 and "retained" in said(sim)[0]


def test_bad_commands_change_nothing_and_cost_one_line(at_home):
    sim = at_home()
    before = dict(sim.network.broker.retained), bytes(sim.nvm.data)
    bad = {
        "display": ["maybe", b"\xff\xfe", '{"state": "OFF"}'],
        "brightness": ["101", "-1", "nan", "inf", "1e999", "ten"],
        "face": ["hands", "../code", "__init__", "os"],
        "alarm": ["1"],
        "alarm_time": ["24:00", "7:60", "7", ":", "auto", "7:30 pm", "7:30:00 pm", "6.5:00"],
        "timer_minutes": ["0", "100"],
        "timer": ["toggle"],
        "status": ["offline"],
        "": ["ON"],
    }
    sim.drive_reads.clear()
    for name, payloads in bad.items():
        for payload in payloads:
            command(sim, name, payload, 0.1)
    sim.run(3)
    assert (sim.network.broker.retained, bytes(sim.nvm.data)) == before
    assert len(said(sim)) == 1 and sim.drive_reads == []


@pytest.mark.parametrize(("mode", "status"), [("light", "online"), ("deep", "offline")])
def test_only_deep_sleep_takes_it_offline(at_home, mode, status):
    sim = at_home({"SLEEP_AFTER": 3, "SLEEP_MODE": mode, "RTC": "ds3231"}, seconds=20)
    assert not is_lit(sim) and state(sim, "status") == status
    click(sim)
    sim.run(2)
    assert is_lit(sim) and state(sim, "status") == "online" and said(sim) == []
