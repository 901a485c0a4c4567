"""The network's name and password reach the router as they were typed, or not at all."""

import argparse

import pytest
from hypothesis import given
from hypothesis import strategies as st
from online import PICO_W, error_ms, said

from lightdial_tools import drive
from lightdial_tools.simulator import Simulator
from typed import faults, read

HOME = 'WIFI_SSID = "home"\n'


@pytest.fixture
def start(simulate):
    """A clock with this file and no RTC, once it has had time to join a router that wants these."""

    def start(content, ssid="home", password=None):
        content += '\nRTC = "none"\nDISPLAY = "segments"'
        sim = simulate(files={"settings.toml": content}, board=PICO_W)
        sim.network.ssid, sim.network.password, sim.network.join_ms = ssid, password, 100
        sim.run(1.5)
        return sim

    return start


@pytest.fixture(scope="module")
def pico():
    with Simulator() as sim:
        yield sim


def about_settings(sim):
    return [line for line in said(sim) if "settings.toml" in line]


@pytest.mark.parametrize(
    ("typed", "cure"),
    [
        (r'"my\network1"', "backslash"),
        (r'"back\slash1"', "single quotes"),
        ('"abc"defgh"', "a quote inside"),
    ],
)
def test_a_refused_password_gets_one_line_and_nothing_is_sent(start, typed, cure):
    sim = start(f"{HOME}WIFI_PASSWORD = {typed}")
    [line] = about_settings(sim)
    assert line.startswith("settings.toml line 2: WIFI_PASSWORD ") and cure in line
    assert sim.network.joins == 0 and typed[-6:-1] not in sim.console


def test_a_hash_with_no_quotes_is_sent_with_advice(start):
    sim = start(f"{HOME}WIFI_PASSWORD = Summer2024#1", password="Summer2024#1")
    [line] = about_settings(sim)
    assert line.startswith("Advice: ") and "quotes" in line and "Summer" not in sim.console
    assert error_ms(sim) is not None


def test_a_curly_apostrophe_between_curly_quotes_is_kept(start):
    name = "Sam\u2019s phone"
    sim = start(f"WIFI_SSID = “{name}”\nWIFI_PASSWORD = 'my\\network1'", name, "my\\network1")
    assert about_settings(sim) == [] and error_ms(sim) is not None


@pytest.mark.parametrize(
    ("content", "needed"),
    [
        ('WIFI_NETWORK = "home"\nWIFI_PASSWORD = "hunter22"', "WIFI_SSID"),
        (HOME + 'WIFI_PASS = "hunter22"', "WIFI_PASSWORD"),
        ('CIRCUITPY_WIFI_SSID = "home"\nCIRCUITPY_WIFI_PASSWORD = "hunter22"', "Set WIFI_SSID"),
        (HOME + 'CIRCUITPY_WIFI_PASSWORD = "hunter22"', "Set WIFI_PASSWORD"),
        ('WIFI_PASSWORD = "hunter22"', "Set WIFI_SSID"),
    ],
)
def test_the_key_that_is_needed_is_named(start, content, needed):
    sim = start(content)
    [line] = about_settings(sim)
    assert line.startswith("Advice: ") and needed in line and "hunter" not in sim.console.lower()


@pytest.mark.parametrize(
    ("typed", "advised"),
    [
        ('["time.example", "b.example"]', 1),
        ('"time.example b.example"', 1),
        ('"time.example:123"', 0),
        ('"ntp://time.example/"', 0),
        ('"server time.example iburst"', 0),
    ],
)
def test_a_time_server_as_other_programs_have_it(start, typed, advised):
    sim = start(f"{HOME}NTP_SERVER = {typed}")
    assert sim.circuit.settings["NTP_SERVER"] == "time.example" and error_ms(sim) is not None
    assert [line[:8] for line in about_settings(sim)] == ["Advice: "] * advised


@pytest.mark.parametrize("typed", ["time.example:1123", "time.example/now", "ntp://", "fe80::1"])
def test_a_time_server_that_cannot_be_asked_is_refused(pico, typed):
    values, lines = read(pico, f'NTP_SERVER = "{typed}"')
    assert "NTP_SERVER" not in values and len(faults(lines)) == 1


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        (r'"a\\b\"c\u00e9"', 'a\\b"cé'),
        ("'a\\b\"c' # Sam's", 'a\\b"c'),
        ('"ab#c"# the "old" one', "ab#c"),
        ('"abc",', "abc"),
        ('"""\nit\'s "x""""', 'it\'s "x"'),
        ('"a\u2019b”', "a\u2019b"),
        ('"a“b”c"', "a“b”c"),
        ("0012_3456 # upstairs", "0012_3456"),
        (",a'b, c]", ",a'b, c]"),
        ("off", "off"),
    ],
)
def test_one_plain_meaning(pico, typed, sent):
    values, lines = read(pico, f"{HOME}WIFI_PASSWORD = {typed}\nHOURS = 12")
    assert (values["WIFI_PASSWORD"], values["HOURS"], lines) == (sent, 12, [])


@pytest.mark.parametrize(
    "typed",
    [
        *(r'"hunter\t2"', r'"hunter2\"', r'"hunter\user"', r'"hunter\u000a"', '"hunter" "2"'),
        *("'hunter's'", '"hunter"#2"', '"hunter2', 'hunter2"', "#hunter2", "[hunter, 2]"),
        *("hunter=2", '"""hunter\n2"""', ""),
    ],
)
@pytest.mark.parametrize("key", ["WIFI_SSID", "WIFI_PASSWORD"])
def test_two_meanings_or_none(pico, key, typed):
    values, [line] = read(pico, HOME * (key != "WIFI_SSID") + f"{key} = {typed}")
    assert faults([line]) and key in line and "hunter" not in line.lower() + str(values)
    assert "WIFI_SSID" not in values


@pytest.mark.parametrize(
    ("name", "encoding", "is_kept"),
    [
        ("Köln", "cp1252", True),
        ("Sam\u2019s \u20ac", "utf-16", True),
        ("Sam\u2019s", "utf-16-be", True),
        ("Sam\u2019s", "cp1252", False),
        ("5\u20ac", "cp1252", False),
        ("home \U0001f3e0", "utf-16", False),
    ],
)
def test_another_encoding_alters_no_name_in_silence(pico, name, encoding, is_kept):
    content = f'WIFI_SSID = "{name}"'.encode(encoding)
    values, lines = read(pico, content)
    assert values.get("WIFI_SSID") == (name if is_kept else None)
    is_certain = is_kept and encoding != "cp1252"
    assert ["UTF-8" in line for line in lines] == [True] * (not is_certain)
    assert len(faults(lines)) == (not is_kept)
    assert read(pico, drive.with_settings(content, {"HOURS": 12}))[0]["WIFI_SSID"] == name


SECRETS = st.text("aé1 \"'\\#=,[]“”\u2019\xa0\u2028", min_size=1, max_size=8)


@given(SECRETS)
def test_any_password_goes_through_set_and_a_later_change(pico, password):
    changes = dict([drive.setting(f'WIFI_PASSWORD="{password}"')])
    content = drive.with_settings(drive.with_settings(HOME.encode(), changes), {"HOURS": 12})
    values, lines = read(pico, content)
    assert (values["WIFI_PASSWORD"], lines) == (password, [])


@given(SECRETS.filter(lambda text: '"' not in text and "\\" not in text), st.sampled_from("\"'"))
def test_whatever_is_put_between_quotes_is_sent_or_spoken_of(pico, text, quote):
    values, lines = read(pico, f"{HOME}WIFI_PASSWORD = {quote}x{text}x{quote}")
    assert values.get("WIFI_PASSWORD") == (None if lines else f"x{text}x")


@pytest.mark.parametrize(
    ("argument", "value"),
    [("WIFI_PASSWORD=hunter2'", "hunter2'"), ("wifi_password= a ", " a "), ("WIFI_SSID = a", "a")],
)
def test_set_keeps_a_quote_or_a_space_at_the_end(argument, value):
    assert drive.setting(argument)[1] == value


@pytest.mark.parametrize("argument", ["WIFI_PASSWORD:hunter2", "WIFI_PASSWORD=hunter2\n"])
def test_set_prints_no_password_that_it_refuses(argument):
    with pytest.raises(argparse.ArgumentTypeError, match="WIFI_PASSWORD") as caught:
        drive.setting(argument)
    assert "hunter" not in str(caught.value)
