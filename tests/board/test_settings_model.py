"""What the settings reader hands to the clock: typed values, displays, pins and faces' keys."""

import ast

import pytest

from lightdial_tools import drive
from lightdial_tools.simulator.boards import BOARDS
from lightdial_tools.simulator.mount import Fault
from typed import faults, read

PACKAGE = drive.ROOT / "lib/lightdial"
NOT_KEYS = ("displays", "face_values", "own_keys", "complained")
TYPES = {
    "alarms": "list[tuple[int, int]]",
    "displays": "list[str]",
    "faces": "list[str]",
    "hours": "tuple[int, int]",
    "pin": "Pin",
    "pins": "list[Pin]",
    "text": "str",
    "texts": "list[str]",
    "zones": "list[Zone]",
}


def test_settings_has_an_attribute_of_the_right_type_for_each_key():
    expected = {}
    for line in (PACKAGE / "settings/keys.txt").read_text().splitlines():
        if line[:1].isupper() and line.split()[2] != "face":
            key, kind, default, *limits = line.split()
            choice = "int" if "".join(limits).isdigit() else "str"
            name = choice if kind == "choice" else TYPES.get(kind, kind)
            may_lack = (default == "-" or kind == "pin") and not name.startswith("list")
            expected[key.lower()] = name + " | None" * may_lack
    module = ast.parse((PACKAGE / "settings/model.py").read_text())
    [settings] = [node for node in module.body if getattr(node, "name", "") == "Settings"]
    found = {
        node.target.id: ast.unparse(node.annotation)
        for node in settings.body
        if isinstance(node, ast.AnnAssign) and node.target.id not in NOT_KEYS
    }
    assert found == expected


def test_each_attribute_has_the_value_of_its_own_key(board):
    pin = "D{}".format if board.machine.board.is_samd21 else "GP{}".format
    written = {"HOURS": 12, "BRIGHTNESS": 41, "RTC": "ds3231", "TRIM_PPM": 3, "SLEEP_AFTER": 42}
    written |= {"BATTERY_DIVIDER": 4, "BATTERY_DROP_MV": 43, "BATTERY_EMPTY_MV": 3001}
    written |= {"BATTERY_FULL_MV": 4001, "BATTERY_LOW": 44, "NIGHT_BRIGHTNESS": 45}
    written |= {"CURRENT_LIMIT_MA": 46, "POWER_ON": "high"}
    pins = {"BUTTON_LADDER": "A0", "BATTERY_PIN": "A1", "LIGHT_PIN": "A2", "POWER_PIN": pin(10)}
    pins |= {"I2C_SDA": pin(11), "I2C_SCL": pin(12)}
    if not board.machine.board.is_samd21:
        written |= {"WIFI_SSID": "1", "WIFI_PASSWORD": "true", "NTP_SERVER": "c", "CHIME": True}
        written |= {"SUNRISE_MINUTES": 47, "BUZZER": "active", "SLEEP_MODE": "off"}
        pins |= {"BUZZER_PIN": "GP1", "POWER_OFF_PIN": "GP2"}
    content = "".join(f"{key} = {value}\n" for key, value in (written | pins).items())
    settings, said = read(board, content + "MARKS = true\nTIMER_MINUTES = 7\nBLINK = no", "read")
    written |= {key: getattr(board.load("board"), name) for key, name in pins.items()}
    assert ({key: getattr(settings, key.lower()) for key in written}, said) == (written, [])
    assert settings.face_values == {"MARKS": True, "TIMER_MINUTES": 7, "BLINK": False}


@pytest.mark.parametrize("typed", ['"GP99"', '"off"', '"'])
def test_a_value_that_is_not_taken_does_not_reach_the_clock_as_text(board, typed):
    keys = ("LIGHT_PIN", "NIGHT", "SLEEP_AFTER", "TRIM_PPM", "TIMER_MINUTES", "BATTERY_LOW")
    settings, _ = read(board, "".join(f"{key} = {typed}\n" for key in keys), "read")
    taken = [settings.light_pin, settings.night, settings.sleep_after, settings.trim_ppm]
    assert (taken, settings.face_values, settings.battery_low) == ([None] * 4, {}, 10)


def test_the_defaults(board):
    settings, said = read(board, "", "read")
    is_pico = not board.machine.board.is_samd21
    assert (said, settings.complained, settings.face, settings.trim_ppm) == ([], False, [], None)
    assert (settings.watchdog, settings.sleep_mode) == (is_pico, "light" if is_pico else None)
    assert (settings.alarm, settings.sunrise_minutes, settings.chime) == ([], 0, False)
    [ring] = settings.displays
    assert (ring.name, ring.usual_face, ring.zone, ring.label) == ("dotstar", "hands", 0, "UTC")
    assert ring.arguments[2:] == [12, None, True, "BGR"]


def test_each_display_gets_its_addresses_zone_and_label(pico):
    settings, said = read(
        pico,
        """DISPLAY = "matrix, segmnets, matrix, segments, segments"
        MATRIX_ADDRESSES = "0x70, 0x71, 0x72, 0x73"
        SEGMENTS_ADDRESSES = 0x33
        TIMEZONE = "Tokyo, UTC, America/Sao_Paulo, +1"
        LABEL = "Work"
        """,
        "read",
    )
    assert [(one.name, one.arguments[0], one.zone, one.label) for one in settings.displays] == [
        ("matrix", [0x70, 0x71], 540, "Work"),
        ("matrix", [0x72, 0x73], -180, "Sao Paulo"),
        ("segments", [0x33], 60, "+1"),
        ("segments", [0x2C], 60, "+1"),
    ]
    assert len(said) == 1 and settings.complained


def test_two_kinds_of_display_cannot_share_an_address(pico):
    settings, [said] = read(pico, 'DISPLAY = "matrix, backpack"\nMATRIX_ADDRESSES = 0x70', "read")
    assert [one.name for one in settings.displays] == ["matrix"] and "BACKPACK_ADDRESSES" in said


def test_a_display_with_no_pin_or_no_bus_is_left_out(pico):
    content = 'DISPLAY = "dotstar, matrix, neopixel"\nBUTTONS = "GP18, GP4"'
    settings, said = read(pico, content, "read")
    assert ([one.name for one in settings.displays], settings.i2c_scl) == (["neopixel"], None)
    assert [line.split(", which")[0] for line in said] == [
        "settings.toml line 2: DOTSTAR_CLOCK names GP18",
        "settings.toml line 2: I2C_SDA names GP4",
    ]


@pytest.mark.parametrize("name", BOARDS)
def test_no_default_pin_clashes_with_another(simulate, name):
    sim = simulate(board=name)
    for display in ("dotstar", "neopixel", "tm1637", "dotstar, neopixel"):
        settings, said = read(sim, f'DISPLAY = "{display}"', "read")
        if "," in display and said:  # a board may have too few pins for two
            continue
        arguments = [argument for one in settings.displays for argument in one.arguments]
        pins = [pin for pin in arguments if pin in sim.machine.board.ports]
        pins += [settings.i2c_sda, settings.i2c_scl, *settings.buttons]
        assert (said, len(set(pins)), None in pins) == ([], len(pins), False), display
        assert settings.buttons


def test_a_default_gives_way_to_a_written_pin_but_a_button_shares_with_the_power_gate(pico):
    pins = pico.load("board")
    assert read(pico, 'LIGHT_PIN = "GP15"')[0]["BUTTONS"] == [pins.A1]
    assert read(pico, 'POWER_PIN = "GP15"')[0]["BUTTONS"] == [pins.GP15]
    assert read(pico, 'POWER_PIN = "GP15"\nPOWER_ON = "high"')[0]["BUTTONS"] == [pins.A1]


def test_a_message_names_the_pin_that_was_chosen(board):
    values, [said] = read(board, 'BUTTONS = "GP99"')
    assert [getattr(board.load("board"), said.split()[-1][:-1])] == values["BUTTONS"]


def test_wifi_keys_are_kept_as_typed(pico):
    values, said = read(pico, 'WIFI_SSID = " Off, \u2013 "\nWIFI_PASSWORD = "No,  1 #\\""')
    assert (values["WIFI_SSID"], values["WIFI_PASSWORD"]) == (" Off, \u2013 ", 'No,  1 #"')
    assert said == []


@pytest.mark.parametrize(
    "line",
    [
        'DISPLAY = "panel"',
        'DISPLAY = "hdsp"',
        'ALARM = "7:00"',
        "SUNRISE_MINUTES = 5",
        "CHIME = true",
        'BUZZER_PIN = "A0"',
        'SLEEP_MODE = "off"',
        'NTP_SERVER = "router"',
    ],
)
def test_a_samd21_refuses_by_name_what_it_lacks(simulate, line):
    key, _, value = line.replace('"', "").split()
    values, [said] = read(simulate(board="m0"), line)
    assert (value if key == "DISPLAY" else key) in said and "RP2040" in said and faults([said])
    assert not values.get(key)


def test_wifi_keys_on_a_samd21_get_one_line_of_advice(simulate):
    values, [said] = read(simulate(board="m0"), 'WIFI_PASSWORD = "hunter2"\nWIFI_SSID = "home"')
    assert said.startswith("Advice: ") and "hunter2" not in said + str(values)


@pytest.mark.parametrize(
    ("more", "mode", "cure"),
    [
        ('POWER_OFF_PIN = "GP3"', "off", None),
        ("", "light", "POWER_OFF_PIN"),
        ('POWER_OFF_PIN = "GP3"\nRTC = "none"', "light", "RTC"),
    ],
)
def test_switching_off_needs_its_pin_and_a_way_to_know_the_time(pico, more, mode, cure):
    values, said = read(pico, 'SLEEP_MODE = "off"\n' + more)
    assert (values["SLEEP_MODE"], [cure in line for line in said]) == (mode, [True] * bool(cure))


def test_a_face_that_had_a_new_keys_name_first_still_gets_its_value(board):
    own = {"ALARM": 0, "chime": "", "LABEL": "", "LANGUAGE": "", "WIFI_SSID": "", "HOURS": 1}
    content = 'ALARM = 4500\nCHIME = "bell"\nLABEL = "a, b"\nLANGUAGE = "pt"\nWIFI_SSID = "x"\n'
    board.drive.write("faces/mine.py", f"SETTINGS = {own}")
    settings, said = read(board, content + "HOURS = 12", "read")
    board.drive.write("faces/mine.py", "# An alarm, with a chime.")
    _, said_otherwise = read(board, content)
    board.drive.write("faces/mine.py", None)
    board.load("lightdial.settings.face_keys").read(own, settings.own_keys)
    assert (list(own.values()), said) == ([4500, "bell", "a, b", "pt", "x", 1], [])
    assert len(faults(said_otherwise)) == 3


@pytest.mark.parametrize(
    "path",
    [
        "settings.toml",
        "lib/lightdial/settings/keys.txt",
        "lib/lightdial/settings/zones.txt",
        "lib/lightdial/displays/dotstar/keys.txt",
    ],
)
@pytest.mark.parametrize("blank", [b"\0", b"\xff"])
@pytest.mark.parametrize("kept", [0, 10])
def test_a_half_written_file_is_an_error_and_not_the_defaults(pico, path, blank, kept):
    pico.drive.write("settings.toml", 'TIMEZONE = "Europe/Berlin"')
    whole = pico.drive.read(path)
    pico.drive.write(path, whole[:kept].ljust(len(whole), blank))
    try:
        with pytest.raises(OSError):
            pico.load("lightdial.settings.reader").read([])
    finally:
        pico.drive.write(path, whole)


@pytest.mark.parametrize(
    ("fault", "paths"),
    [(fault, paths) for fault in Fault for paths in ("*", "*/keys.txt", "*/zones.txt")]
    + [(fault, "settings.toml") for fault in (Fault.ERROR, Fault.ZEROS, Fault.ONES)],
)
def test_a_drive_that_falters_is_an_error_and_nothing_is_said(simulate, fault, paths):
    sim = simulate()
    read(sim, 'TIMEZONE = "Pacific/Auckland"')
    sim.falter(10, fault, paths)
    with pytest.raises(OSError):
        sim.load("lightdial.settings.reader").read([])
    assert sim.console == ""


def test_only_a_file_that_is_absent_is_missing(board):
    values, said = read(board, None)
    assert values["DISPLAY"] == ["dotstar"]
    assert said == ["settings.toml is missing, so the defaults apply. Copy one to the drive."]
