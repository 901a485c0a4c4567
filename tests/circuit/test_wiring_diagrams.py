import re
from xml.etree import ElementTree

import pytest

from lightdial_tools import cli, wiring
from lightdial_tools.circuit import RTC_CHIPS, displays
from lightdial_tools.maintain import diagrams
from lightdial_tools.simulator.boards import BOARDS

LATCH = {"SLEEP_MODE": "off", "POWER_OFF_PIN": "GP14"}
BATTERY = {"BATTERY_PIN": "GP27", "BATTERY_DIVIDER": 2, "BATTERY_DROP_MV": 0}
RAILS = {"GND", "3.3 V", "5 V", "Cell +", "Latched +", "Board +", "LED +", "Wake"}


def labels(svg):
    """Each piece of text with its height on the page, from left to right."""
    texts = ElementTree.fromstring(svg).findall(".//{*}text")
    texts.sort(key=lambda text: float(text.get("x")))
    return [("".join(text.itertext()).strip(), float(text.get("y"))) for text in texts]


def row(svg, first):
    """What is written level with this label."""
    found = labels(svg)
    (y,) = (y for words, y in found if words == first)
    return [words for words, at in found if abs(at - y) < 3]


def tags(svg):
    texts = ElementTree.fromstring(svg).findall(".//{*}text[@fill='white']")
    return ["".join(text.itertext()).strip() for text in texts]


@pytest.fixture
def draw(bench):
    def make(*names, board="pico", **settings):
        return wiring.draw(bench.wire(*names, **settings).settings, BOARDS[board])

    return make


def test_the_manuals_diagrams_are_up_to_date():
    wanted = diagrams.files()
    assert {diagrams.PAGE, diagrams.WIRING_PAGE, *diagrams.FOLDER.iterdir()} == set(wanted), (
        "run make diagrams"
    )
    stale = [path.name for path in wanted if path.read_text("utf-8") != wanted[path].decode()]
    assert stale == [], "run make diagrams"


@pytest.mark.parametrize("name", displays.names())
@pytest.mark.parametrize(
    "power",
    [{}, {"POWER_PIN": "GP22"}, BATTERY | LATCH | {"POWER_PIN": "GP22", "POWER_ON": "high"}],
)
def test_every_pin_of_a_display_is_drawn_once_and_every_tag_has_a_partner(bench, draw, name, power):
    svg, _ = draw(name, **power)
    drawn = [words.split()[0] for words, _ in labels(svg) if re.match(r"GP\d", words)]
    own = [value for key, value in bench.circuit.settings.items() if key.startswith(name.upper())]
    assert len(drawn) == len(set(drawn))
    assert set(drawn) >= {"GP4", "GP5", "GP15", *re.findall(r"GP\d+", repr(own))}
    assert {"GND"} <= set(tags(svg)) <= RAILS
    assert [tag for tag in tags(svg) if tags(svg).count(tag) == 1] == []


def test_wires_lead_from_the_picos_numbered_pins_through_the_right_legs(draw):
    svg, _ = draw("max7219")
    assert row(svg, "GP11 (pin 15)")[1:4] == ["leg 2", "leg 3", "DIN"]
    assert row(svg, "GP13 (pin 17)")[1:4] == ["leg 5", "leg 6", "CS"]
    assert row(svg, "GP10 (pin 14)")[1:4] == ["leg 9", "leg 8", "CLK"]
    assert row(svg, "GP4 (pin 6)")[1:] == ["SDA", "VCC", "3.3 V"]
    assert row(svg, "VBUS (pin 40)")[1:] == ["5 V"]


@pytest.mark.parametrize("chip", sorted(set(RTC_CHIPS) - {"ds1307-clone"}))
def test_only_a_ds1307_needs_a_shifter_and_only_it_cannot_wake_the_latch(draw, chip):
    svg, parts = draw("tm1637", RTC=chip, **LATCH)
    assert any(item.startswith(chip.upper()) for item in parts)
    assert ("I2C level shifter module (BSS138)" in parts) == (chip == "ds1307")
    assert tags(svg).count("Wake") == (2 if chip == "ds1307" else 3)


@pytest.mark.parametrize(
    ("limit", "supply"),
    [
        ({}, "5 V supply, 4 A or more"),
        ({"CURRENT_LIMIT_MA": 800}, "USB charger, 1 A or more, and a data cable"),
    ],
)
def test_the_supply_is_sized_for_the_leds(draw, limit, supply):
    assert supply in draw("neopixel", NEOPIXEL_COUNT=60, **limit).parts


def test_a_panel_runs_from_usb_until_its_own_limit_is_raised(draw):
    size = {"PANEL_WIDTH": 16, "PANEL_HEIGHT": 16}
    assert any(item.startswith("USB") for item in draw("panel", **size).parts)
    assert "5 V supply, 2.5 A or more" in draw("panel", CURRENT_LIMIT_MA=2000, **size).parts


@pytest.mark.parametrize(
    ("name", "settings", "count"),
    [("dotstar", {"POWER_PIN": "GP15"}, 1), ("ring60", {}, 4), ("hdsp", {}, 1)],
)
def test_lines_are_held_by_4k7(draw, name, settings, count):
    parts = draw(name, **settings).parts
    assert (parts["4.7 kΩ resistor"], parts["push button"]) == (count, 1)


@pytest.mark.parametrize(
    ("settings", "items"),
    [
        ({"BUTTON_LADDER": "GP26"}, {"push button": 2, "10 kΩ resistor": 1, "51 kΩ resistor": 1}),
        ({"LIGHT_PIN": "GP26"}, {"light-dependent resistor": 1, "47 kΩ resistor": 1}),
        (BATTERY | {"BATTERY_DIVIDER": 3}, {"47 kΩ resistor": 1, "94 kΩ resistor": 1}),
        ({"BUZZER_PIN": "GP22"}, {"passive piezo buzzer": 1}),
        ({"BUZZER_PIN": "GP22", "BUZZER": "active"}, {"NPN transistor, such as 2N3904": 1}),
        (LATCH, {"74HC74 flip-flop": 1, "1N4148 diode": 2}),
    ],
)
def test_small_parts_are_listed(draw, settings, items):
    assert items.items() <= draw("tm1637", **settings).parts.items()


@pytest.mark.parametrize(
    ("name", "settings", "warning"),
    [
        ("ring60", {"POWER_PIN": "GP14"}, "needs 5 V"),
        ("dotstar", BATTERY | {"BATTERY_DIVIDER": 1, "BATTERY_FULL_MV": 4200}, "Do not build"),
        ("dotstar", {"RTC": "none", "board": "qtpy_m0"}, "no crystal"),
    ],
)
def test_settings_that_would_not_work_get_a_warning(draw, name, settings, warning):
    assert warning in draw(name, **settings).svg.decode()
    assert warning not in draw(name).svg.decode()


def test_the_command_follows_the_board_and_the_settings(tmp_path, capsys):
    path = tmp_path / "clock.svg"
    options = ["--board", "m0", "--set", "BUTTONS=D5", "--set", "HOURS=13", "-o", str(path)]
    assert cli.main(["wiring", "diffusion-clock", *options]) == 0
    out, err = capsys.readouterr()
    assert "   1  Adafruit Feather M0 Express\n" in out
    assert "   2  8x8 LED matrix on an HT16K33 backpack\n" in out
    assert "HOURS" in err
    assert row(path.read_bytes(), "D5") == ["D5", "GND"]


@pytest.mark.parametrize(("name", "cure"), [("a.png", "end in .svg"), ("no/a.svg", "make it")])
def test_a_bad_output_gets_one_sentence(tmp_path, capsys, name, cure):
    assert cli.main(["wiring", "-o", str(tmp_path / name)]) == 1
    assert cure in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_pin_with_no_default_on_the_board_is_named(tmp_path, capsys):
    options = ["--board", "adafruit_qtpy_rp2040", "--set", "DISPLAY=ring60"]
    cli.main(["wiring", "seven-segment", *options, "-o", str(tmp_path / "a.svg")])
    err = capsys.readouterr().err
    assert "RING60_" in err
    assert "bug" not in err


def notes(svg):
    return " ".join(" ".join(ElementTree.fromstring(svg).itertext()).split())


@pytest.mark.parametrize("chip", ["ds3231", "pcf8523", "pcf8563"])
def test_a_module_that_loses_its_pull_ups_to_the_latch_gets_new_ones(draw, chip):
    svg, parts = draw("tm1637", RTC=chip, **LATCH)
    assert "in one pack with those of SDA and SCL" in notes(svg)
    assert parts["4.7 kΩ resistor"] == 3  # and one holds POWER_OFF_PIN down
    assert "4.7 kΩ resistor" not in draw("tm1637", RTC=chip).parts


def test_a_module_that_charges_its_cell_is_given_one_that_can_take_it(draw):
    svg, parts = draw("tm1637", RTC="ds1307")
    assert [item.split()[0] for item in parts if " cell" in item] == ["LIR2032"]
    assert "CR2032 there can burst" in notes(svg)
    assert "Keep it on 3.3 V" in notes(draw("tm1637", RTC="ds3231").svg)
