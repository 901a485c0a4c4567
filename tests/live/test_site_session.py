"""What the page's messages do, and what the workshop makes, with no browser."""

import base64
import io
import json
import tomllib
import zipfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lightdial_tools import cli, drive
from lightdial_tools.live import gallery, homes, in_browser, page_files
from lightdial_tools.live.catalog import Catalog
from lightdial_tools.simulator import describe
from lightdial_tools.site import archives

FACE = 'CANVAS = "text"\ndef draw(text, now):\n    text.write("42")\n'
# As the first release of the site stored it. It must open in every later one.
SAVED = {
    "example": "tm1637-clock",
    "board": "raspberry_pi_pico2",
    "settings": 'DISPLAY = "tm1637"\nFACE = "mine, digits"\nHOURS = 12\n',
    "face": "mine",
    "faces": {"mine": FACE},
}


class Visitor:
    """Stands for the page and its worker, on a time that passes only when told to."""

    def __init__(self):
        self.time = datetime.now(UTC).timestamp()
        self.state = {}

    def send(self, **message):
        assert self.clock.command(json.dumps(message)) == ""
        return self.wait(0.1)

    def wait(self, seconds):
        self.time += seconds
        self.state |= json.loads(self.clock.step())
        return self.state

    @property
    def settings(self):
        return tomllib.loads(self.state["settings_toml"])

    @property
    def faces(self):
        return [caption["face"] for caption in self.state["captions"]]

    def click(self):
        self.wait(1)
        self.send(button=0, down=True)
        self.send(button=0, down=False)
        self.wait(1)


@pytest.fixture
def visitor(monkeypatch):
    visitor = Visitor()
    monkeypatch.setattr(in_browser, "time", lambda: visitor.time)
    visitor.clock = in_browser.Clock()
    yield visitor
    visitor.clock.close()


def download(text, board="raspberry_pi_pico", faces=None, **passwords):
    clock = {"example": "", "board": board, "settings": text, "faces": faces or {}}
    order = {"download": clock, "passwords": passwords, "firmware": None}
    return json.loads(in_browser.make(json.dumps(order)))


def settings_in(made):
    return zipfile.ZipFile(io.BytesIO(base64.b64decode(made["data"]))).read("settings.toml")


def test_a_face_from_the_gallery_gets_its_best_display_and_keeps_the_other_settings(visitor):
    visitor.send(example="diffusion-clock")
    visitor.send(face="words", at_home=True)
    wanted = {"DISPLAY": "panel", "PANEL_WIDTH": 11, "PANEL_HEIGHT": 10, "HOURS": 12}
    assert wanted.items() <= visitor.settings.items()
    visitor.send(setting="PANEL_WIDTH", value="12")
    assert visitor.settings["PANEL_WIDTH"] == 12
    visitor.send(face="sky", at_home=True)
    assert (visitor.settings["PANEL_WIDTH"], visitor.faces) == (32, ["sky"])
    visitor.send(face="plasma")  # from the menu, which keeps a display that will do
    assert (visitor.settings["PANEL_WIDTH"], visitor.state["errors"]) == (32, [])


def test_every_face_has_a_home_that_shows_it():
    catalog = Catalog(None)
    for name, face in catalog.faces.items():
        [display] = describe(homes.home_of(name, face.canvas))["DISPLAY"]
        assert catalog.suits(name, display), name


@pytest.mark.parametrize(
    ("example", "zones", "zone"),
    [
        ("wide-panel", ["Asia/Calcutta", "+05:30"], "Asia/Calcutta"),
        ("wide-panel", ["Mars/Olympus", "-03:30"], "-03:30"),
        ("tm1637-clock", ["Europe/London", "+00:00"], "Europe/London"),
        ("wide-panel", ["UTC", "+00:00"], "UTC"),
        ("world-clock", ["Asia/Tokyo", "+09:00"], "America/New_York"),
    ],
)
def test_an_example_takes_the_visitors_zone_unless_it_has_several(visitor, example, zones, zone):
    visitor.clock.command(json.dumps({"zones": zones}))
    assert visitor.send(example=example)["errors"] == []
    assert visitor.settings["TIMEZONE"].split(",")[0] == zone
    assert "LATITUDE" not in visitor.settings


@pytest.mark.parametrize(
    "text",
    [
        'DISPLAY = "neopixel"\nFACE = "hands, blobs, comet"',
        'DISPLAY = "tm1637"',
        'DISPLAY = "segments, matrix"\nFACE = "digits, date, binary"',
    ],
)
def test_the_settings_on_screen_start_on_the_faces_that_a_button_has_chosen(visitor, start, text):
    visitor.send(open=SAVED | {"settings": text, "faces": {}})
    before = visitor.faces
    assert visitor.state["settings_toml"] == text
    visitor.click()
    chosen = visitor.faces
    assert chosen != before
    assert [each.face for each in start(visitor.state["settings_toml"]).view().captions] == chosen
    visitor.send(setting="BRIGHTNESS", value="9")
    assert visitor.faces == chosen


def test_saved_work_opens_even_if_its_example_and_board_have_gone(visitor):
    state = visitor.send(open=SAVED)
    assert (state["description"], state["board"]) == ("tm1637 42", "Raspberry Pi Pico 2")
    assert (state["settings_toml"], state["source"]) == (SAVED["settings"], FACE)
    state = visitor.send(open=SAVED | {"example": "gone", "board": "gone"})
    assert (state["description"], state["errors"]) == ("tm1637 42", [])


def test_a_broken_face_stays_the_one_to_edit_and_discarding_it_leaves_no_trace(visitor):
    visitor.send(open=SAVED)
    state = visitor.send(write="mine", source="def (")
    assert (state["face"], state["source"], visitor.faces) == ("mine", "def (", ["digits"])
    assert state["errors"][0].startswith("faces/mine.py line 1: SyntaxError")
    assert visitor.send(new="text")["face"] == "mine1"
    visitor.send(discard="mine1")
    state = visitor.send(discard="mine")
    assert (visitor.settings["FACE"], state["errors"]) == ("digits", [])


def test_a_faces_own_settings_are_offered_but_no_password(visitor):
    own = 'SETTINGS = {"SPEED": 3, "API_PASSWORD": ""}\nCANVAS = "text"\n'
    visitor.send(
        write="own", source=own + 'def draw(text, now): text.write(str(SETTINGS["SPEED"]))'
    )
    assert visitor.send(setting="SPEED", value="7")["description"] == "tm1637 7"
    assert visitor.clock.command('{"setting": "API_PASSWORD", "value": "x"}')


@pytest.mark.parametrize("name", ["../code", "a/b", ".hidden", "", "x" * 33, "a\n"])
def test_a_face_cannot_be_written_anywhere_but_in_faces(visitor, name):
    assert "name" in visitor.clock.command(json.dumps({"write": name, "source": ""}))
    assert "name" in download("", faces={name: ""})["refusal"]


def test_a_password_in_a_link_is_never_shown_or_saved(visitor):
    text = 'WIFI_SSID = "attic"\nWIFI_PASSWORD = "horse-one"\nMQTT_PASSWORD = "horse-two"\n'
    assert "horse" not in json.dumps(visitor.send(open=SAVED | {"settings": text}))


def test_messages_and_values_reach_the_clock_and_values_outlast_a_restart(visitor):
    face = 'CANVAS = "text"\ndef draw(text, now): text.write(str(now.data.get("n", 0)))'
    visitor.send(write="mine", source=face)
    visitor.send(data="n", value="58")
    visitor.send(reset=True)
    assert visitor.wait(1)["description"] == "tm1637 58"
    visitor.send(notify="1234")
    visitor.wait(1)
    assert visitor.wait(1.5)["description"] == "tm1637 1234"


def test_the_clock_keeps_real_time_through_slow_steps_and_a_hidden_tab(visitor):
    visitor.send(example="tm1637-clock")
    for seconds in 0.3, 0.9, 0.5, 7200, 0.1:
        visitor.wait(seconds)
    shown = datetime.fromisoformat(visitor.state["time"] + "Z")
    assert abs(shown - datetime.fromtimestamp(visitor.time, UTC)) < timedelta(seconds=2)


@settings(max_examples=8)
@given(
    st.text(st.characters(min_codepoint=33, max_codepoint=126), min_size=8, max_size=63)
    | st.just("12345678")
)
def test_a_board_reads_the_password_that_was_typed(password):
    made = download('WIFI_SSID = "attic"\n', "raspberry_pi_pico2_w", WIFI_PASSWORD=password)
    assert describe(files={"settings.toml": settings_in(made)})["WIFI_PASSWORD"] == password


def test_a_download_has_no_stand_in_and_no_password_that_is_not_called_for():
    stand_in = "your network's password"
    text = f'MQTT_USER = "me"\nCIRCUITPY_WEB_API_PASSWORD = "{stand_in}"\n'
    made = download(text, WIFI_PASSWORD="left-in-its-box")
    assert tomllib.loads(settings_in(made).decode()) == {"MQTT_USER": "me"}
    assert [note.split()[3] for note in made["notes"]] == [
        "MQTT_PASSWORD.", "CIRCUITPY_WEB_API_PASSWORD.",
    ]  # fmt: skip


def test_what_cannot_be_made_is_refused_with_its_reason():
    short = download('WIFI_SSID = "attic"', "raspberry_pi_pico2_w", WIFI_PASSWORD="horse")
    assert "WIFI_PASSWORD" in short["refusal"]
    assert "horse" not in short["refusal"]
    assert "too small" in download("", "seeeduino_xiao")["refusal"]
    assert "without mpy-cross" in download("", "feather_m0_express")["refusal"]


def test_the_gallery_has_a_card_and_a_picture_for_every_example_and_face():
    cards = [card for group in gallery.groups() for card in group["cards"]]
    names = [*drive.examples(), *(path.stem for path in drive.built_in_faces())]
    assert sorted(card["name"] for card in cards) == sorted(
        {*names} - {"testdigits", "testpanel", "testring"}
    )
    assert {card["picture"] for card in cards} == set(gallery.pictured())
    assert all(card["about"].endswith(".") for card in cards)


def test_the_page_names_no_other_host_but_in_a_link_to_circuitpython():
    text = "".join(path.read_text(encoding="utf-8") for path in page_files.paths().values())
    hosts = {after.split("/")[0] for after in text.split("://")[1:]}
    assert hosts == {"circuitpython.org", "www.w3.org"}  # the second is SVG's namespace


def test_a_password_that_was_put_in_an_example_is_not_published(monkeypatch):
    real = Path.read_bytes
    monkeypatch.setattr(
        Path,
        "read_bytes",
        lambda path: real(path).replace(b"your network's password", b"horse-one"),
    )
    packed = zipfile.ZipFile(io.BytesIO(archives.simulator()))
    example = packed.read("lightdial_tools/firmware/examples/wifi-ring.toml")
    assert b"WIFI_PASSWORD" in example
    assert b"horse" not in example


def test_site_refuses_a_folder_of_other_files_and_a_file_that_is_not_firmware(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    assert cli.main(["site", "-o", str(tmp_path)]) == 1
    assert "give -o a new folder" in capsys.readouterr().err
    arguments = "-o", str(tmp_path / "site"), "--firmware", str(tmp_path / "notes.txt")
    assert cli.main(["site", *arguments]) == 1
    assert "notes.txt is " in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
