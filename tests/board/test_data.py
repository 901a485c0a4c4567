"""`now.data`, and the faces `weather` and `number`, which show it."""

import json

import pytest

from lightdial_tools import cli
from lightdial_tools.simulator.courier import Courier
from watching import click, complaints, face, text

WIDE = {"DISPLAY": "panel", "PANEL_WIDTH": 32, "PANEL_HEIGHT": 8}
LETTERS = {"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14, "FACE": "digits"}
# The states of Home Assistant's weather entities.
CONDITIONS = """clear-night cloudy exceptional fog hail lightning lightning-rainy partlycloudy
pouring rainy snowy snowy-rainy sunny windy windy-variant"""


@pytest.fixture
def start(simulate):
    """A running clock with `supply`, which lets a face catch up with the value."""

    def start(settings, files=None, **options):
        sim = simulate(None, settings, files, **options)
        sim.courier = Courier(sim)

        def supply(name, value):
            sim.courier.supply(name, value if isinstance(value, str) else json.dumps(value))
            sim.run(0.3)

        sim.supply = supply
        sim.run(0.1)
        return sim

    return start


def skip(sim, seconds):
    sim.stride_ms = min(seconds * 1000 // 20, 3_600_000)
    sim.run(seconds)
    sim.stride_ms = 0
    sim.run(0.3)


def data_of(sim):
    return sim.load("lightdial.data").data


def test_it_is_empty_without_mqtt_and_loaded_only_for_a_face_that_asks(start):
    asks = 'c.write(f\'{len(now.data)}{now.data.get("a", 5)}{int(now.data.age("a") > 1e9)}\')'
    sim = start({"DISPLAY": "segments", "FACE": "digits, mine"}, face("text", asks))
    assert [path for path in sim.drive_reads if "data" in path or "messages" in path] == []
    click(sim)
    assert text(sim) == "051 " and not any("messages" in path for path in sim.drive_reads)


def test_a_payload_becomes_a_number_text_or_json_and_can_be_withdrawn(start):
    sim = start(LETTERS)
    meanings = {"42": 42, " -1.5\n": -1.5, "on": "on", "12:30": "12:30", "nan": "nan", '"7"': "7"}
    for payload, value in (meanings | {'{"a": [1]}': {"a": [1]}}).items():
        sim.supply("x", payload)
        assert repr(data_of(sim)["x"]) == repr(value)
    for payload in "", "unavailable", "unknown":
        sim.supply("x", "1")
        sim.supply("x", payload)
        assert "x" not in data_of(sim)


def test_an_age_goes_on_growing_after_the_ticks_and_the_stamps_have_wrapped(start):
    sim = start(LETTERS)
    sim.supply("x", 1)
    skip(sim, 13 * 86_400)
    assert data_of(sim).age("x") == pytest.approx(13 * 86_400, abs=2)
    assert data_of(sim).get("x", max_age=12 * 86_400) is None and data_of(sim)["x"] == 1


def test_a_retained_value_is_never_taken_for_a_new_one(start):
    sim = start(LETTERS | {"FACE": "number"})
    sim.supply("number", 1)
    sim.run(5)
    inbox = sim.courier.task("Inbox")
    inbox.store("number", b"1", True)  # as after a reconnection
    assert data_of(sim).age("number") == 5
    inbox.store("number", b"2", True)
    sim.run(0.3)
    assert data_of(sim)["number"] == 2 and text(sim).strip() == "--"


@pytest.mark.parametrize(("payload", "kept"), [("1", 16), ("a" * 200, 5)], ids=["names", "bytes"])
def test_values_past_the_limits_are_dropped_in_one_line(start, payload, kept):
    sim = start(LETTERS)
    for number in range(20):
        sim.supply(f"n{number}", payload)
    sim.supply("n0", "2")
    assert (len(data_of(sim)), data_of(sim)["n0"]) == (kept, 2)
    assert [line[:19] for line in complaints(sim)] == ["A value was dropped"]


@pytest.mark.parametrize(
    ("settings", "value", "shown", "minutes"),
    [
        ({"FACE": "weather"}, {"temperature": 12.6}, "13°", 90),
        ({"FACE": "number"}, 42, "42", 15),
        ({"FACE": "number", "NUMBER_DATA": "Solar", "STALE_MINUTES": 2}, {"value": 7}, "7", 2),
    ],
)
def test_a_stale_value_gives_way_to_dashes(start, settings, value, shown, minutes):
    sim = start(LETTERS | settings)
    assert text(sim).strip(" °") == "--"
    sim.supply(settings.get("NUMBER_DATA", settings["FACE"]), value)
    skip(sim, 60 * minutes - 3)
    assert text(sim).strip() == shown
    sim.run(4)
    assert text(sim).strip(" °") == "--" and complaints(sim) == []


def test_number_rounds_to_fit(start):
    sim = start({"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14, "FACE": "number"})
    for value, shown in [
        (1250, "1250"), (1250.4, "1250"), (21.54, "21.5"), (0.284, "0.28"), (-0.001, "0.00"),
        (12345, "12.3k"), (-12345, "-12k"), (2_500_000, "2.50M"), (999_999, "1.00M"),
        ({"value": "48", "unit": "%"}, "48%"), ({"value": "unknown"}, "--"), ("IDLE", "IDLE"),
    ]:  # fmt: skip
        sim.supply("number", value)
        assert text(sim).strip().upper() == shown.upper()


def test_plain_seven_segments_do_without_the_point_and_the_unit(start):
    sim = start({"DISPLAY": "tm1637", "FACE": "number"})
    sim.supply("number", {"value": 24.8, "unit": "s"})
    assert text(sim).strip() == "25"


def test_a_label_has_its_turn_however_often_the_value_changes(start):
    sim = start(LETTERS | {"FACE": "number"})
    texts = set()
    for watts in range(40):
        sim.supply("number", {"value": watts % 2, "label": "PUMP"})
        texts.add(text(sim).strip())
    assert texts == {"0", "1", "PUMP"}


@pytest.mark.parametrize("display", [WIDE, {"DISPLAY": "max7219"}], ids=["colour", "one colour"])
def test_each_condition_has_an_icon_of_its_own(start, display):
    sim = start(display | {"FACE": "weather"})
    icons, numbers = set(), set()
    for condition in "unknown", *CONDITIONS.split():
        sim.supply("weather", {"condition": condition, "temperature": "-3.4"})
        icons.add(tuple(row[:8] for row in sim.displays[0]["rows"]))
        numbers.add(tuple(row[8:] for row in sim.displays[0]["rows"]))
    assert (len(icons), len(numbers)) == (16, 1) and ("." * 8,) * 8 not in icons


def test_a_few_clouds_have_the_moon_behind_them_at_night(start):
    sim = start(WIDE | {"FACE": "weather"})
    sim.supply("weather", "partlycloudy")
    red, _, blue = sim.displays[0]["colors"][0][5]
    assert red and not blue
    skip(sim, 12 * 3600)
    sim.supply("weather", "partlycloudy")
    assert all(sim.displays[0]["colors"][0][5])


def test_weather_says_the_condition_where_it_has_no_icon(start):
    sim = start(LETTERS | {"FACE": "weather"})
    sim.supply("weather", {"condition": "hail", "temperature": 3})
    sim.run(6)
    assert text(sim).strip().upper() == "HAIL"


@pytest.mark.parametrize("display", [WIDE, LETTERS], ids=["matrix", "text"])
@pytest.mark.parametrize("has_broker", [True, False])
def test_the_button_reaches_the_two_faces_only_if_there_is_a_broker(start, display, has_broker):
    broker = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99", "MQTT_BROKER": "192.168.1.2"}
    sim = start(display | (broker if has_broker else {}))
    names = sim.courier.task("Player").playlist.names
    assert [name for name in names if name in ("number", "weather")] == names[-2:] * has_broker


def test_render_sends_values_and_messages_at_their_times(capsys):
    def shown(seconds, *flags):
        clock = ["render", "--set", "DISPLAY=segments", "--set", "FACE=number", "--for", seconds]
        assert cli.main([*clock, *flags]) == 0
        return json.loads(capsys.readouterr().out)["displays"][0]["text"].strip()

    flags = "--data", "number=1", "--data", "1@number=2", "--message", '2@{"text": 3}'
    assert [shown(seconds, *flags) for seconds in ("0.9", "1.9", "2.9")] == ["1", "2", "3"]
    assert cli.main(["render", "--board", "m0", "--message", "Hi"]) == 1
    assert "RP2040" in capsys.readouterr().err
