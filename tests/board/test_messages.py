"""Messages on each kind of display: what they look like, when they show, and what bad ones cost."""

import json
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lightdial_tools import drive
from lightdial_tools.simulator.courier import Courier
from watching import DIGITS, click, complaints, face, is_lit, text, utc

WIDE = {"DISPLAY": "panel", "PANEL_WIDTH": 32, "PANEL_HEIGHT": 8, "FACE": "digits"}
DARK = {"NIGHT": "10:00-10:13", "NIGHT_BRIGHTNESS": 0}  # for the first 23 s
BUZZER = {"BUZZER_PIN": "GP22"}
HI = ["#...#..#.", "#...#....", "#...#.##.", "#####..#.", "#...#..#.", "#...#..#.", "#...#.###"]


@pytest.fixture
def start(simulate):
    """A running clock with `notify`, which takes text or fields and lets the message come up."""

    def start(changes=None, files=None, example=None, **options):
        sim = simulate(example, changes if example else DIGITS | (changes or {}), files, **options)
        courier = Courier(sim)

        def notify(payload=None, **fields):
            courier.notify(json.dumps(fields) if payload is None else payload)
            sim.run(0.15)

        sim.notify = notify
        sim.run(0.2)
        return sim

    return start


def seen(sim, seconds, step=0.25):
    """Each text in turn."""
    texts = [text(sim).strip()]
    for _ in range(round(seconds / step)):
        sim.run(step)
        texts += [text(sim).strip()] if text(sim).strip() != texts[-1] else []
    return texts


def ink(sim, left=0, top=0):
    """What is lit from there on, without its margins."""
    rows = [row[left:] for row in sim.displays[0]["rows"][top:] if "#" in row[left:]]
    first, last = min(row.index("#") for row in rows), max(row.rindex("#") for row in rows)
    return [row[first : last + 1] for row in rows]


def test_messages_show_in_order_for_their_time_and_the_face_comes_back(start):
    sim = start()
    sim.notify("11")
    sim.notify(text=22, duration=1)
    assert seen(sim, 4.5) == ["11"]
    assert [each for each in seen(sim, 1.25) if each != "10:12"] == ["11", "22"]
    sim.run(0.5)
    assert text(sim) == "10:12" and complaints(sim) == []


def test_long_text_scrolls_to_its_end_however_short_its_duration(start):
    sim = start()
    sim.notify(text="123456", duration=1)
    assert "/".join(seen(sim, 3)) == "1/12/123/1234/2345/3456/456/56/6//10:12"


def test_a_matrix_scrolls_one_column_at_a_time_and_leaves_the_icon_alone(start):
    sim = start(WIDE)
    sim.notify(text="Somebody is at the door", icon="door")
    sim.run(1.5)
    before = sim.displays[0]["rows"]
    sim.run(0.05)
    after = sim.displays[0]["rows"]
    assert [row[:9] for row in after] == [row[:9] for row in before]
    assert [row[9:-1] for row in after] == [row[10:] for row in before] and ink(sim, 9)
    assert after[7] == "#" * 8 + "." * 24  # the doorstep


@pytest.mark.parametrize(
    ("display", "text_at"),
    [(WIDE, (8, 0)), ({"DISPLAY": "max7219"}, (8, 0)), ({"DISPLAY": "panel"}, (0, 8))],
    ids=["32x8", "one colour", "16x16"],
)
def test_the_icon_goes_beside_the_text_or_above_it(start, display, text_at):
    sim = start(display)
    sim.notify(text="Hi", icon="mail")
    assert ink(sim, *text_at) == HI and "########" in sim.displays[0]["rows"][1]


def test_on_a_small_matrix_they_take_turns(start):
    sim = start({"DISPLAY": "matrix"})
    sim.notify(text="Hi", icon="mail")
    assert ink(sim)[0] == "########"
    sim.run(1.5)
    assert ink(sim) == HI


@pytest.mark.parametrize("color", ["green", "#00FF00", [0, 255, 0]], ids=str)
def test_text_has_its_colour(start, color):
    sim = start(WIDE)
    sim.notify(text="Hi", color=color)
    dots = {tuple(map(bool, dot)) for row in sim.displays[0]["colors"] for dot in row}
    assert dots == {(False, False, False), (False, True, False)}


def test_letters_keep_their_accents_where_they_can_and_emoji_go(start):
    sim = start(WIDE)
    sim.notify("🔔 ü")
    assert ink(sim)[:2] == [".#.#.", "#...#"]
    sim = start({"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14})
    sim.notify("🔔 TÜRЖ")
    assert text(sim) == "TUR?"


def test_a_ring_pulses_in_the_colour_within_what_usb_can_give(start):
    sim = start({"DISPLAY": "neopixel", "NEOPIXEL_COUNT": 60, "BRIGHTNESS": 100, "FACE": "hands"})
    sim.notify(text="Hi", color="yellow")
    reds = []
    for _ in range(20):
        sim.run(0.05)
        [(red, green, blue)] = set(map(tuple, sim.displays[0]["pixels"]))
        assert red == green and not blue
        reds.append(red)
    assert min(reds) <= 1 and 300 < max(reds) / 255 * 2 * 20 * 60 < 450  # at 20 mA a channel


def test_a_word_clock_pulses_too_and_is_no_dimmer_afterwards(start):
    sim = start(example="word-clock", changes={"CURRENT_LIMIT_MA": 200})
    sim.run(2)
    before = sim.displays[0]["colors"]
    sim.notify(text="Hi", duration=1)
    sim.run(0.4)
    assert set("".join(sim.displays[0]["rows"])) == {"#"}
    sim.run(1)
    assert sim.displays[0]["colors"] == before


@pytest.mark.parametrize("display", [WIDE, {"DISPLAY": "max7219"}], ids=["panel", "max7219"])
def test_where_the_words_slide_past_there_is_no_mask_to_pulse_behind(start, display):
    sim = start(display | {"FACE": "words"})
    sim.notify("Hi")
    assert ink(sim) == HI


@pytest.mark.parametrize(
    ("display", "message", "wanted"),
    [
        ({"DISPLAY": "stripdigits"}, "12:30", "12:30"),
        ({"DISPLAY": "stripdigits", "STRIPDIGITS_DIGITS": 6}, "12:30", "12:30"),
        ({"DISPLAY": "stripdigits", "STRIPDIGITS_DIGITS": 6}, "100.25", "100_25"),
    ],
)
def test_a_time_or_a_number_that_fits_strip_digits_shows_whole(start, display, message, wanted):
    sim = start(display)
    sim.notify(message)
    assert seen(sim, 1) == [wanted]


def test_a_press_ends_one_that_stays_and_does_nothing_else(start):
    sim = start()
    sim.notify(text="11", stay=True, duration=1)
    assert seen(sim, 10) == ["11"]
    sim.notify(text="22", duration=1)
    assert [each for each in seen(sim, 3) if each != "10:12"][-2:] == ["22", "11"]
    click(sim)
    assert seen(sim, 2) == ["10:12"]


def test_one_that_stays_can_be_ended_while_the_time_is_unset(start):
    sim = start(at=None)
    sim.notify(text="77", stay=True)
    assert seen(sim, 1) == ["77"]
    click(sim)
    sim.stride_ms = 250
    assert "77" not in seen(sim, 70, 1)[1:] and text(sim) in ("--:--", "    ", "     ")


def test_an_empty_message_clears_them_all(start):
    sim = start()
    for payload in '{"text": "11", "stay": true}', "22", "":
        sim.notify(payload)
    assert seen(sim, 6) == ["10:12"]


def test_a_users_face_goes_on_where_it_was(start):
    sim = start({"FACE": "mine"}, face("text", "c.number(7)", 'print("loaded")'))
    loads = sim.console.count("loaded")
    sim.notify(text="11", duration=1)
    assert seen(sim, 2) == ["11", "7"] and sim.console.count("loaded") == loads


def test_a_large_face_makes_way_and_all_that_showed_the_message_goes(start):
    sim = start(WIDE | {"FACE": "calendar"})
    sim.notify("")
    modules, rows = set(sim.machine.vm.sandbox.modules), sim.displays[0]["rows"]
    sim.notify(text="Hé", icon="bell", color="red", duration=1)
    assert "lightdial.canvas.writing" in modules - set(sim.machine.vm.sandbox.modules)
    sim.run(1.85)
    assert set(sim.machine.vm.sandbox.modules) == modules
    assert sim.displays[0]["rows"][:5] == rows[:5]


def test_a_dark_night_drops_a_message_keeps_one_that_stays_and_is_lit_by_one_that_wakes(start):
    sim = start(DARK | BUZZER)
    sim.notify(text="11", sound=True)
    sim.notify(text="22", stay=True)
    assert seen(sim, 24) == ["", "22"] and sim.circuit.buzzer.notes == []

    sim = start(DARK | BUZZER | {"NIGHT": "10:00-11:00"})
    sim.notify(text="33", wake=True, sound=True, duration=20)
    assert seen(sim, 32) == ["33", "10:12", "10:13", ""] and len(sim.circuit.buzzer.notes) == 1


def test_a_dim_night_shows_a_message_in_silence(start):
    sim = start(BUZZER | {"NIGHT": "10:00-11:00"})
    sim.notify(text="11", sound="alert")
    assert seen(sim, 1) == ["11"] and sim.circuit.buzzer.notes == []


def test_only_a_message_that_wakes_ends_a_sleep_and_the_clock_sleeps_again(start):
    sim = start({"SLEEP_AFTER": 2}, board="raspberry_pi_pico2")  # which listens while it is dark
    sim.run(3)
    sim.notify("11")
    assert not is_lit(sim)
    sim.notify(text="22", wake=True)
    sim.run(0.2)
    assert seen(sim, 4.5) == ["22"] and seen(sim, 4) == ["22", "10:12", ""]


@pytest.mark.parametrize(
    ("sound", "lengths_ms"),
    [(True, [150]), ("chime", [200, 500]), ("alert", [50] * 15), (False, [])],
)
def test_each_sound_plays_once(start, sound, lengths_ms):
    sim = start(BUZZER | {"DISPLAY": "dotstar", "FACE": "hands"})
    sim.notify(sound=sound, stay=True, duration=3)
    sim.run(7)
    notes = [note.length_ns / 1e6 for note in sim.circuit.buzzer.notes]
    assert notes == pytest.approx(lengths_ms, abs=10) and complaints(sim) == []


def test_a_ringing_alarm_goes_first_and_the_messages_follow_it(start):
    sim = start(BUZZER | {"ALARM": "07:00"}, at=utc("2026-12-18T06:59:58"))
    sim.notify("11")
    sim.run(2)
    sim.notify(text="22", wake=True, sound="alert")
    assert set(seen(sim, 12)) == {"07:00", ""}
    assert len(sim.circuit.buzzer.notes) == pytest.approx(2 * 12.5, abs=1)
    click(sim)
    assert [each for each in seen(sim, 11) if each not in ("07:00", "")] == ["11", "22"]


def test_one_that_a_sunrise_holds_back_for_ten_minutes_is_dropped_unless_it_stays(start):
    settings = {"DISPLAY": "segments, neopixel", "NEOPIXEL_COUNT": 4, "ALARM": "07:00"}
    sim = start(settings | {"SUNRISE_MINUTES": 20}, at=utc("2026-12-18T06:49:00"))
    sim.notify("11")
    sim.run(120)
    sim.notify(message="22")
    sim.notify(text="33", stay=True)
    sim.run(545)
    click(sim)
    assert [each for each in seen(sim, 9) if each not in ("07:00", "")] == ["22", "33"]


def test_the_ninth_is_dropped_unless_one_that_stays_can_make_way(start):
    sim = start()
    sim.notify(text="99", stay=True)
    for number in range(1, 12):
        sim.notify(text=number, duration=4)
    assert [each for each in seen(sim, 40) if ":" not in each][-8:] == [*"12345678"]
    assert complaints(sim) == ["A message was dropped, since 8 were waiting."]


@pytest.mark.parametrize(
    "payload", ['{"text": "11"', b"\xff\xfe", "1" * 513, '{"a":' * 9 + "1" + "}" * 9], ids=len
)
def test_what_cannot_be_read_costs_one_line(start, payload):
    sim = start()
    for _ in range(3):
        sim.notify(payload)
    assert text(sim) == "10:12" and len(complaints(sim)) == 1


@pytest.mark.parametrize("field", ["icon", "color", "duration", "sound"])
def test_a_bad_field_costs_only_itself(start, field):
    sim = start(WIDE)
    sim.notify(text="Hi", **{field: "nonsense"})
    [line] = complaints(sim)
    assert ink(sim) == HI and f"message's {field} cannot" in line


def test_an_icons_name_is_never_a_path(start):
    sim = start(WIDE)
    for name in "../unusual", "/faces/unusual.png", "unusual", "]":
        sim.notify(icon=name, duration=1)
    sim.run(5)
    assert [path for path in sim.drive_reads if "unusual" in path] == []
    assert len(complaints(sim)) == 1


def test_a_message_waits_out_a_drive_that_falters(start):
    sim = start()
    sim.notify("")
    sim.falter(2)
    sim.notify("11")
    assert seen(sim, 3) == ["10:12", "11"] and complaints(sim) == []


def test_the_manual_lists_every_icon_and_each_is_8_by_8(start):
    art = (drive.ROOT / drive.PACKAGE / "canvas/symbols.txt").read_text()
    page = (drive.ROOT / "docs/messages.md").read_text(encoding="utf-8")
    listed = re.findall(r"`([a-z-]+)`", page.split("### Icons")[1].split("## Values")[0])
    assert sorted(listed) == sorted(re.findall(r"\[(.+)\]", art))
    symbol = start().load("lightdial.canvas.symbols").symbol
    for name in listed:
        frames = len(symbol(name)._frames_ms)
        rows = art.split(f"[{name}]")[1].split("[")[0].split()[1:]
        assert [len(row) for row in rows] == [8] * 8 * frames


VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=9),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=1)
    ),
    max_leaves=3,
)
KEYS = "text icon color duration sound wake stay value unit label condition temperature"
PAYLOADS = st.binary(max_size=12) | st.dictionaries(st.sampled_from(KEYS.split()), VALUES).map(
    json.dumps
)


@pytest.mark.parametrize("name", ["number", "weather"])
def test_no_payload_stops_the_clock_or_a_face(start, name):
    sim = start({"DISPLAY": "panel" if name == "number" else "tm1637", "FACE": name} | BUZZER)
    courier = Courier(sim)

    @settings(max_examples=40, suppress_health_check=[HealthCheck.too_slow])
    @given(PAYLOADS)
    def send(payload):
        courier.supply(name, payload)
        sim.run(0.3)
        sim.notify(payload)
        sim.notify("")
        assert [line for line in complaints(sim) if not line.startswith("A message")] == []

    send()
    assert sim.console.count("Lightdial 1.") == 1
