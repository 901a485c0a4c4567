"""The settings.toml that the page's choices come to."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lightdial_tools import drive
from lightdial_tools.circuit import displays
from lightdial_tools.live import passwords
from lightdial_tools.live.controls import BOARD_TITLES
from lightdial_tools.live.stream import to_json

WIFI = 'WIFI_SSID = "attic"\n'
SECRET = "Horse9battery"


@pytest.mark.parametrize("display", displays.names())
@pytest.mark.parametrize("example", ["world-clock", "colourclock", "alarm-clock"])
def test_any_display_can_take_the_place_of_an_examples_own(start, example, display):
    view = start(example=example, display=display).view()
    assert (view.wired, view.errors) == ((display,), ())
    assert view.faces[view.captions[0].face] in view.canvases[display]
    assert tomllib.loads(view.settings_toml)["DISPLAY"] == display


@pytest.mark.parametrize("board", BOARD_TITLES)
def test_every_board_runs_and_names_its_face(start, board):
    view = start('DISPLAY = "segments"', board=board).view()
    assert (view.board, view.captions[0].face) == (BOARD_TITLES[board], "digits")


def test_what_is_copied_is_the_users_text_with_the_changes_and_runs_the_same(start):
    changes = {"HOURS": "12", "BLINK": True, "NIGHT": "", "TIMEZONE": "Asia/Tokyo"}
    own = '# Mine\nHOURS = 24\nNIGHT = "22:00-07:00"\nMY_KEY = 5\n'
    view = start(own, face="digits", settings=changes).view()
    assert view.settings_toml.startswith("# Mine\nHOURS = 12\n")
    assert tomllib.loads(view.settings_toml) == {
        "HOURS": 12, "MY_KEY": 5, "BLINK": True, "TIMEZONE": "Asia/Tokyo",
        "FACE": "digits", "DISPLAY": "tm1637",
    }  # fmt: skip
    assert view.captions[0].time == "9:00:01"
    assert start(view.settings_toml).view().displays == view.displays


def test_the_fields_are_the_faces_and_the_displays_with_the_values_in_force(start):
    view = start('DISPLAY = "neopixel"\nFACE = "dots"\nMARKS = true\nNEOPIXEL_COUNT = 24').view()
    values = {field.key: field.value for field in view.fields}
    expected = {"MARKS": "true", "HOUR_COLOR": "#ff0000", "NEOPIXEL_COUNT": "24", "HOURS": "24"}
    assert expected.items() <= values.items()
    others = tuple(f"{name.upper()}_" for name in displays.names() if name != "neopixel")
    keys = {key for key in drive.setting_keys() if not key.startswith(others)}
    assert set(values) == keys - {"WIFI_PASSWORD", "MQTT_PASSWORD"}


def test_a_value_that_its_usual_input_cannot_hold_is_offered_as_text(start):
    text = 'DISPLAY = "neopixel, panel"\nNEOPIXEL_COUNT = "24+12"\nNEOPIXEL_TOP = "3, 0"\n'
    found = {f.key: (f.kind, f.value) for f in start(text + 'PANEL_COLOR = "red"').view().fields}
    assert (found["NEOPIXEL_TOP"], found["PANEL_COLOR"]) == (("text", "3, 0"), ("text", "red"))
    assert found["PANEL_WIDTH"] == ("int", "16")


@pytest.mark.parametrize(
    "lines",
    [
        'WIFI_PASSWORD = "{}"', "wifi_password={}", "WIFI_PASSWORD = '{}' # upstairs",
        'WIFI_PASSWORD = "{}', 'WIFI_PASSWORD "{}"', "WIFI_PASSWORD: {}", 'WIFI_PASWORD = "{}"',
        'WIFI_PASS = "{}"', 'PASSWORD = "{}"', '"WIFI_PASSWORD" = "{}"', '# WIFI_PASSWORD = "{}"',
        'CIRCUITPY_WIFI_PASSWORD = "{}"', 'CIRCUITPY_WEB_API_PASSWORD = "{}"', 'WIFI-PASSWORD="{}"',
        'WIFI_PASSWORD = """\n{}"""', 'WIFI_PASSWORD =\n"{}"', 'WIFI_PASSWORD = [\n"{}"\n]',
        'HOURS = 12 WIFI_PASSWORD = "{}"', 'WIFI_PASSWORD = "{0}"\n# It is {0} upstairs too',
        "WIFI_PASSWORD = \u201c{}\u201d", 'WIFI PASSWORD = "{}"', "# The old password: {}",
        'WIFI_PASSWORD = "" # {}', 'WIFI_PASSWORD = "x"\nWIFI_PASSWORD = "{}"',
        "WIFI PASSWORD {}", 'WIFI_PSSWORD = "{}"', 'WIFI_PASSWORD = "x" "{}"',
    ],
)  # fmt: skip
def test_the_password_is_left_out_however_it_is_written(start, lines):
    view = start(f"{WIFI}{lines.format(SECRET)}\nBRIGHTNESS = 7\n").view()
    assert SECRET.lower() not in to_json(vars(view)).decode().lower()
    assert view.settings_toml.split("\n").index("BRIGHTNESS = 7") == 2 + lines.count("\n")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_the_password_is_left_out_in_any_encoding_and_the_clock_still_joins(start, encoding):
    runner = start(f'{WIFI}WIFI_PASSWORD = "{SECRET}"\r\n'.encode(encoding))
    view = runner.view()
    expected = {"WIFI_SSID": "attic", "WIFI_PASSWORD": passwords.STAND_IN}
    assert tomllib.loads(view.settings_toml) == expected
    assert (view.lacks_password, view.errors, runner.sim.network.joins) == (True, (), 1)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.text(st.characters(min_codepoint=32, max_codepoint=126), min_size=1, max_size=63))
def test_nothing_of_any_password_is_left(password):
    text = drive.with_settings("COMPASS = true\n", {"WIFI_PASSWORD": password, "HOURS": 12})
    expected = f'COMPASS = true\nWIFI_PASSWORD = "{passwords.STAND_IN}"\nHOURS = 12\n'
    assert passwords.clean(text).text == expected


@pytest.mark.parametrize(
    "text", ['WIFI_PASSWORD = ""\n', "# Passwords stay on this drive.\n", "PASS_COUNT = 3\n"]
)
def test_what_holds_no_password_is_left_alone(text):
    assert passwords.clean(text) == (text, ())
