"""Settings as people type them: read as meant, or refused with a hint that is right."""

import re
from datetime import UTC, datetime, timedelta
from importlib import resources
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools import drive
from typed import faults, read
from watching import DIGITS, click, complaints, face, is_lit, text, utc

WORDS = (drive.ROOT / "lib/lightdial/settings/words.txt").read_text(encoding="utf-8")
ROWS = [line.split() for line in WORDS.splitlines() if line[:1].isalpha()]
ZONE_NAMES = (resources.files("tzdata") / "zones").read_text().split()
WINTER, SUMMER = (datetime(2027, month, 15, 12, tzinfo=UTC) for month in (1, 7))


def offsets(board, zone):
    offset = board.load("lightdial.timekeeping.zones").offset
    return [offset(zone, int(moment.timestamp()) // 60) for moment in (WINTER, SUMMER)]


def true_offsets(name):
    with (resources.files("tzdata") / "zoneinfo" / name).open("rb") as file:
        zone = ZoneInfo.from_file(file)
    return [t.astimezone(zone).utcoffset() // timedelta(minutes=1) for t in (WINTER, SUMMER)]


def quoted_hints(line):
    return re.findall(r'"(.+?)"', line.split("Try ")[1])


@pytest.mark.parametrize("chip", ["pico", "m0"])
@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ('"CET+1"', "13:00"),
        ('"EST-5"', "07:00"),
        ('"IST+5:30"', "17:30"),
        ('"EST5"', "07:00"),
        ('"EST"', "07:00"),
        ("1", "13:00"),
        ("5.5", "17:30"),
        ('"Berlin"', "13:00"),
        ('"New York"', "07:00"),
        ('"America/São_Paulo"', "09:00"),
        ('"(UTC+01:00)"', "13:00"),
        ('"UTC\u20135"', "07:00"),
    ],
)
def test_the_clock_shows_the_zone_that_was_meant(simulate, chip, typed, shown):
    lines = [f'{key} = "{value}"' for key, value in DIGITS.items()] + [f"TIMEZONE = {typed}"]
    sim = simulate(
        files={"settings.toml": "\n".join(lines)}, at=utc("2027-01-15T12:00"), board=chip
    )
    sim.run(2)
    assert (text(sim), faults(complaints(sim))) == (shown, [])


@pytest.mark.parametrize(
    ("typed", "minutes"),
    [
        ('"CET-1"', 60),
        ('"cet + 1"', 60),
        ('"EST+5"', -300),
        ('"PST-8"', -480),
        ('"JST+9"', 540),
        ('"JST"', 540),
        ('"CST+8"', 480),
        ('"CST-6"', -360),
        ('"AEST"', 600),
        ('"ACST+9.5"', 570),
        ('"BST+1"', 60),
        ("-8", -480),
        ("0", 0),
        ("-3.5", -210),
        ("5.75", 345),
        ('"5,5"', 330),
        ('"5.30"', 330),
        ('"5:30"', 330),
        ('"UTC+5,5"', 330),
        ('"GMT+2h"', 120),
        ('"(GMT-05:00)"', -300),
        ('"UTC\u20145"', -300),
        ('"Z"', 0),
    ],
)
def test_offsets(board, typed, minutes):
    values, said = read(board, f"TIMEZONE = {typed}")
    assert (values["TIMEZONE"], faults(said)) == ([minutes], [])


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("los angeles", "America/Los_Angeles"),
        ("Buenos Aires", "America/Argentina/Buenos_Aires"),
        ("Zürich", "Europe/Zurich"),
        ("Zu\u0308rich", "Europe/Zurich"),
        ("St. John's", "America/St_Johns"),
        ("Europe / Berlin", "Europe/Berlin"),
        ("Europe\\\\Berlin", "Europe/Berlin"),
        ("America/New-York", "America/New_York"),
        ("America/NewYork", "America/New_York"),
        ("(UTC+01:00) Amsterdam, Berlin, Bern", "Europe/Amsterdam"),
        ("(UTC-05:00) Eastern Time (US & Canada)", "America/New_York"),
        ("America/Boston", "America/New_York"),
        ("Asia/Beijing", "Asia/Shanghai"),
        ("Asia/Mumbai", "Asia/Kolkata"),
        ("India", "Asia/Kolkata"),
        ("Eastern Standard Time", "America/New_York"),
        ("Pacific Time", "America/Los_Angeles"),
        ("W. Europe Standard Time", "Europe/Berlin"),
        ("GMT Standard Time", "Europe/London"),
    ],
)
def test_places(board, typed, name):
    values, said = read(board, f'TIMEZONE = "{typed}"')
    assert [offsets(board, zone) for zone in values["TIMEZONE"]] == [true_offsets(name)]
    assert all(line.startswith("Advice: ") and name in line for line in said)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("EST", "America/New_York"),
        ("EST-5", "America/New_York"),
        ("PDT", "America/Los_Angeles"),
        ("GMT", "Europe/London"),
        ("AEST", "Australia/Sydney"),
        ("CET+2", '"UTC+2"'),
        ("America/Boston", "America/New_York"),
        ("EST5", None),
        ("JST", None),
        ("UTC+2", None),
        ("<+03>-3", None),
        ("Berlin", None),
    ],
)
def test_a_zone_that_may_not_be_all_that_was_meant_gets_advice(board, typed, advice):
    _, said = read(board, f'TIMEZONE = "{typed}"')
    assert [line.startswith("Advice: ") and advice in line for line in said] == [True] * bool(
        advice
    )


@pytest.mark.parametrize(
    ("typed", "hints"),
    [
        ("BST", ["Europe/London", "Asia/Dhaka"]),
        ("IST", ["Asia/Kolkata", "Asia/Jerusalem", "Europe/Dublin"]),
        ("CET-1CEST", ["Europe/Berlin"]),
        ("Asia/Berlin", ["Europe/Berlin"]),
        ("Amsterdma", ["Europe/Amsterdam"]),
        ("Victoria", ["Australia/Melbourne", "America/Vancouver"]),
        *((typed, None) for typed in ("America/Reston", "Narnia", "North", "-300", "3600", "5.3")),
    ],
)
def test_a_zone_hint_is_right_or_absent(board, typed, hints):
    values, [said] = read(board, f'TIMEZONE = "{typed}"')
    assert (values["TIMEZONE"], quoted_hints(said)) == ([0], hints or ["Europe/Berlin", "+05:30"])
    assert ("such as" in said) == (not hints)


def test_a_city_alone_is_its_own_zone_or_is_refused(pico):
    refused = set()
    for name in ZONE_NAMES:
        region, _, city = name.rpartition("/")
        if region.split("/")[0] in ("Africa", "America", "Asia", "Europe", "Pacific"):
            values, said = read(pico, f'TIMEZONE = "{city}, {name}"')
            if faults(said):
                refused.add(city)
            else:
                assert values["TIMEZONE"][0] == values["TIMEZONE"][1], name
    assert refused == {"Center", "Cordoba"}


def test_the_words_name_real_zones_and_their_real_abbreviations():
    own = {word: row[1].split(",") for row in ROWS if row[0] == "offset" for word in row[2:]}
    used = {}
    for name in ZONE_NAMES:
        with (resources.files("tzdata") / "zoneinfo" / name).open("rb") as file:
            zone = ZoneInfo.from_file(file)
        for local in (moment.astimezone(zone) for moment in (WINTER, SUMMER)):
            minutes = str(local.utcoffset() // timedelta(minutes=1))
            used.setdefault(local.tzname().upper(), set()).add(minutes)
    assert [word for word in used if word.isalpha() and used[word].isdisjoint(own[word])] == []
    for topic, names, *words in ROWS:
        if topic in ("summer", "place") and names != "-":
            assert set(names.split(",")) <= set(ZONE_NAMES)
        if topic == "summer":
            assert all(int(own[word][0]) in true_offsets(names) for word in words)


def test_lists_of_zones(board):
    values, said = read(board, 'TIMEZONE = "1, -5, EST5EDT,M3.2.0,M11.1.0, 9, Los Angeles, 5.5"')
    winter = [offsets(board, zone)[0] for zone in values["TIMEZONE"]]
    assert (winter, said) == ([60, -300, -300, 540, -480, 330], [])


NIGHTS = [
    '"10:00:00 PM-7:00:00 AM"',
    '"10pm-7am"',
    '"10:00 PM - 7:00 AM"',
    '"10 p.m. to 7 a.m."',
    '"22.00-7.00"',
    '"22:00 to 07:00"',
    '"2200-0700"',
    '["22:00", "07:00"]',
    "[22, 7]",
    '"22-7"',
    '"22h-7h"',
    '"22h00 \u2013 7h00"',
    '"from 22:00 until 7:00"',
    '"10-7am"',
    '"10:00\u202fPM-7:00\u202fAM"',
    "22:00-07:00",
]
MEANT = [
    *(("NIGHT", typed, (1320, 420)) for typed in NIGHTS),
    ("NIGHT", '"midnight-6am"', (0, 360)),
    ("NIGHT", '"12am-12pm"', (0, 720)),
    ("NIGHT", '"1-6am"', (60, 360)),
    ("NIGHT", '"24:00-6:30"', (0, 390)),
    ("NIGHT", '"off"', None),
    ("BRIGHTNESS", "0.2", 20),
    ("BRIGHTNESS", '"0,2"', 20),
    ("BRIGHTNESS", "1.0", 100),
    ("BRIGHTNESS", "1", 1),
    ("BRIGHTNESS", "0.125", 12),
    ("BRIGHTNESS", "50.0", 50),
    ("BRIGHTNESS", '"30 %"', 30),
    ("NIGHT_BRIGHTNESS", "0", 0),
    ("NIGHT_BRIGHTNESS", "0.05", 5),
    ("TRIM_PPM", '"2,5"', 2.5),
    ("TRIM_PPM", '"\u22122.5 ppm"', -2.5),
    ("HOURS", '"12h"', 12),
    ("HOURS", '"12-hour"', 12),
    ("SLEEP_AFTER", '"30s"', 30),
    ("SLEEP_AFTER", '"1.5 min"', 90),
    ("SLEEP_AFTER", '"never"', None),
    ("CURRENT_LIMIT_MA", '"1,000"', 1000),
    ("CURRENT_LIMIT_MA", '"1.5A"', 1500),
    ("CURRENT_LIMIT_MA", '"500 mA"', 500),
    ("RTC", "false", "none"),
    ("RTC", '"DS3231M"', "ds3231"),
    ("RTC", '"DS-3231"', "ds3231"),
    ("RTC", '"pcf8523"', "pcf8523"),
    ("DISPLAY", '"apa102"', ["dotstar"]),
    ("DISPLAY", '"ws2812"', ["neopixel"]),
    ("DISPLAY", '"Neo-Pixel"', ["neopixel"]),
    ("DISPLAY", '"matrix."', ["matrix"]),
    ("HOURS", "\uff11\uff12", 12),
    ("BUTTONS", "false", []),
    ("LIGHT_PIN", '""', None),
    ("LABEL", '"Home, New York"', ["Home", "New York"]),
]


@pytest.mark.parametrize(("key", "typed", "value"), MEANT)
def test_a_value_with_one_plain_meaning(board, key, typed, value):
    values, said = read(board, f"{key} = {typed}")
    assert (values.get(key), said) == (value, [])


@pytest.mark.parametrize("chip", ["pico", "m0"])
@pytest.mark.parametrize("night", NIGHTS[:8])
def test_the_clock_dims_in_the_evening_and_not_in_the_morning(simulate, chip, night):
    lines = [f'{key} = "{value}"' for key, value in DIGITS.items()]
    lines += [f"NIGHT = {night}", "BRIGHTNESS = 1.0", 'NIGHT_BRIGHTNESS = "0,2"']
    levels = []
    for hour in (11, 23):
        at = utc(f"2027-01-15T{hour}:00")
        sim = simulate(files={"settings.toml": "\n".join(lines)}, at=at, board=chip)
        sim.run(1.5)
        levels.append((sim.displays[0]["brightness"], complaints(sim)))
    assert levels == [(255, []), (51, [])]


@pytest.mark.parametrize(("chip", "pin"), [("pico", "GPIO 14"), ("m0", "d 05")])
def test_a_clock_that_is_set_loosely_is_the_same_as_one_set_properly(simulate, chip, pin):
    loose = f"""DISPLAY = "apa102"
        FACE = "Dots.py, hands"
        HOUR_COLOUR = [255, 128, 0]
        MINUTE_COLOR = #F80
        SECOND_COLOR = "off"
        BUTTONS = "{pin}"
        RTC = "DS3231M"
        SLEEP_AFTER = "5s"
        """
    proper = {"FACE": "dots, hands", "HOUR_COLOR": "0xFF8000", "MINUTE_COLOR": "0xFF8800"}
    proper |= {"SECOND_COLOR": "0x000000", "RTC": "ds3231", "SLEEP_AFTER": 5}
    stories = []
    for sim in (
        simulate(None, proper, board=chip),
        simulate(files={"settings.toml": loose}, board=chip),
    ):
        sim.run(1.5)
        first = sim.displays[0]["pixels"]
        click(sim)
        second = sim.displays[0]["pixels"]
        sim.run(6)
        stories.append((first, second, is_lit(sim), complaints(sim)))
    assert stories[0] == stories[1]
    assert any(map(any, first)) and first != second and stories[1][2:] == (False, [])


def test_a_rotation_may_be_anticlockwise(board):
    values, said = read(board, 'DISPLAY = "matrix"\nMATRIX_ROTATION = -90')
    assert (values["MATRIX_ROTATION"], said) == (270, [])


@pytest.mark.parametrize("key", ["HOUR_COLOR", "HOUR_COLOUR"])
@pytest.mark.parametrize(
    ("typed", "color"),
    [
        *(
            (typed, 0xFF8000)
            for typed in ("[255, 128, 0]", '"255,128,0"', '"rgb(255,128,0)"', "(255, 128, 0)")
        ),
        ('"255 128 0"', 0xFF8000),
        ("#FF8000", 0xFF8000),
        ("#FF8000 # warm", 0xFF8000),
        ('"#F80"', 0xFF8800),
        ('"orange"', 0xFF8000),
        ('"purple"', 0x8000FF),
        ('"pink"', 0xFF4080),
        ('"off"', 0),
    ],
)
def test_colours(board, key, typed, color):
    values, said = read(board, f"{key} = {typed}")
    assert (values["faces"], said) == ({"HOUR_COLOR": color}, [])


@pytest.mark.parametrize(
    ("typed", "numbers"),
    [
        ('"GPIO14"', [14]),
        ('"GP 14"', [14]),
        ('"GP05"', [5]),
        ('"gpio 13, GP 14"', [13, 14]),
        ('"13 14"', [13, 14]),
        ('["board.GP13", 14]', [13, 14]),
    ],
)
def test_pins(pico, typed, numbers):
    values, said = read(pico, f'RTC = "none"\nBUTTONS = {typed}')
    pins = [getattr(pico.load("board"), f"GP{number}") for number in numbers]
    assert (values["BUTTONS"], said) == (pins, [])


@pytest.mark.parametrize(
    ("line", "hints"),
    [
        ('RTC = "ds1302"', "auto ds1307 ds1337 ds3231 pcf8523 pcf8563 none"),
        ('RTC = "pcf8583"', "auto ds1307 ds1337 ds3231 pcf8523 pcf8563 none"),
        ('DISPLAY = "matrix"\nMATRIX_ROTATION = 1', "0 90 180 270"),
        ('DISPLAY = "ht16k33"', "backpack matrix"),
        ('DISPLAY = "segmnts"', "segments"),
        ("HOURS = 13", "12 24"),
        ('FACE = "sundial"', "comet digits dots hands"),
        ('HOUR_COLOR = "[300, 0, 0]"', "orange #FF8000"),
        ('NIGHT = "13am-7am"', "22:00-07:00"),
        ('NIGHT = "22.5-7"', "22:00-07:00"),
    ],
)
def test_a_hint_is_right_or_lists_what_is_allowed(board, line, hints):
    _, [said] = read(board, line)
    assert quoted_hints(said) == hints.split()


@pytest.mark.parametrize(
    ("key", "ours"),
    [
        ("TZ", "TIMEZONE"),
        ("TZ_OFFSET", "TIMEZONE"),
        ("TIME_FORMAT", "HOURS"),
        ("NIGHT_START", "NIGHT"),
        ("BUTTON_PIN", "BUTTONS"),
        ("DOTSTAR_NUM", "DOTSTAR_COUNT"),
        ("NUM_PIXELS", "DOTSTAR_COUNT"),
        ("SDA", "I2C_SDA"),
        ("ALARMS", "ALARM"),
        ("WIFI_NETWORK", "WIFI_SSID"),
    ],
)
def test_another_programs_key_gets_advice_unless_a_face_reads_it(board, key, ours):
    _, [said] = read(board, f'{key} = "hunter2"')
    assert said.startswith("Advice: ") and said.endswith(f" {ours}?") and "hunter2" not in said
    board.drive.write("faces/mine.py", f"SETTINGS = {{'{key.lower()}': ''}}")
    settings, said = read(board, f'{key} = "hunter2"', "read")
    board.drive.write("faces/mine.py", None)
    assert (settings.own_keys, said) == ({key: (1, "hunter2")}, [])


@pytest.mark.parametrize(
    "before",
    ['API_KEY = "hunter2"', 'CIRCUITPY_WIFI_PASSWORD = "hunter2=#"', "PIN = 2", "X = true"],
)
def test_a_key_that_is_run_on_from_the_line_before_is_named(board, before):
    _, [said] = read(board, before + 'TIMEZONE = "Europe/Rome"')
    assert said.startswith("settings.toml line 1: TIMEZONE ") and "hunter2" not in said.lower()


def test_a_night_that_lasts_all_day_gets_advice(board):
    values, [said] = read(board, 'NIGHT = "10:00-7:00"')
    assert values["NIGHT"] == (600, 420) and said.startswith("Advice: ") and "pm" in said


@pytest.mark.parametrize(
    ("typed", "alarms"),
    [
        ('"07:00 mon-fri, 09:30 sat"', [(420, 0b0011111), (570, 0b0100000)]),
        ('["07:00 Mon\u2013Fri", "9.30am Saturday"]', [(420, 0b0011111), (570, 0b0100000)]),
        ('"mon to fri 7:00; sat 9:30"', [(420, 0b0011111), (570, 0b0100000)]),
        ('"7am weekdays"', [(420, 0b0011111)]),
        ('"6.30"', [(390, 0b1111111)]),
        ("6.30", [(390, 0b1111111)]),
        ('"0630 daily"', [(390, 0b1111111)]),
        ('"every day at 6:30 p.m."', [(1110, 0b1111111)]),
        ('"noon on weekends"', [(720, 0b1100000)]),
        ('"8:00 fri-mon"', [(480, 0b1110001)]),
        ('"8:00 mon, wed"', [(480, 0b0000101)]),
        ('"8:00 Tues/Thurs, 9:00"', [(480, 0b0001010), (540, 0b1111111)]),
        ('"off"', None),
    ],
)
def test_alarms(pico, typed, alarms):
    values, said = read(pico, f"ALARM = {typed}")
    assert (values.get("ALARM"), said) == (alarms, [])


@given(st.times(), st.times(), st.sampled_from(["%H:%M", "%I:%M %p", "%H%M", "%I.%M%p", "%Hh%M"]))
def test_any_two_times_in_the_usual_forms(pico, start, end, form):
    values, _ = read(pico, f'NIGHT = "{start:{form}} - {end:{form}}"')
    assert values["NIGHT"] == (start.hour * 60 + start.minute, end.hour * 60 + end.minute)


@pytest.mark.parametrize(
    ("display", "key", "ours"),
    [
        ("max7219", "MAX7219_CS", "MAX7219_SELECT?"),
        ("dotstar", "MAX7219_DIN", "MAX7219_DATA?"),
        ("tm1637", "TM1637_DIO", "TM1637_DATA?"),
        ("panel", "PANEL_SIZE", "PANEL_WIDTH, PANEL_HEIGHT"),
        ("dotstar", "PANEL_SIZE", "PANEL_WIDTH, PANEL_HEIGHT"),
        ("dotstar", "ALARM_1", "ALARM"),
        ("dotstar", "ALARM2_TIME", "only ALARM."),
        ("dotstar", "SUNRISE", "SUNRISE_MINUTES?"),
        ("dotstar", "BUZZER_TYPE", "BUZZER?"),
    ],
)
def test_a_key_that_begins_like_ours_gets_advice_unless_a_face_reads_it(
    simulate, display, key, ours
):
    files = {"settings.toml": f'DISPLAY = "{display}"\n{key} = "GP3"'}
    said = []
    for faces in {}, face("ring", "pass", f'SETTINGS = {{"{key}": ""}}'):
        sim = simulate(files=files | faces)
        sim.run(0.1)
        said.append(complaints(sim))
    [line], [] = said
    assert line.startswith(f"Advice: settings.toml line 2: there is no key {key}") and ours in line


def test_what_begins_like_a_key_is_printed_only_if_it_is_a_name(board):
    _, said = read(board, "WIFI_PASSWORD hunter2=1\nFACEBOOK = 1\nNIGHT_COLOR = 1")
    assert [line.split("key ")[1].split(",")[0] for line in said] == ["NIGHT_COLOR"]


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ('BUZZER = "GP22"', 'BUZZER_PIN = "GP22"'),
        ("BUZZER = 22", 'BUZZER_PIN = "22"'),
        ('POWER_ON = "GP3"', 'POWER_PIN = "GP3"'),
        ('BUZZER = "loud"', '"passive"'),
    ],
)
def test_a_pin_under_the_wrong_key_is_sent_to_the_right_one(simulate, line, cure):
    sim = simulate(files={"settings.toml": line})
    sim.run(0.1)
    [said] = faults(complaints(sim))
    assert cure in said


@pytest.mark.parametrize(
    ("typed", "displays", "advised"),
    [
        ("ws2812 matrix", "panel", 0),
        ("WS2812B Panel, segments", "panel, segments", 0),
        ("ht16k33 matrix", "matrix", 0),
        ("NeoPixel ring", "neopixel", 0),
        ("dotstar segments", "dotstar, segments", 0),
        ("neopixel matrix", "neopixel, matrix", 1),
    ],
)
def test_a_display_in_two_words(simulate, typed, displays, advised):
    sim = simulate(files={"settings.toml": f'DISPLAY = "{typed}"'})
    sim.run(0.5)
    assert f": {displays}; " in sim.console
    assert [line[:8] for line in complaints(sim)] == ["Advice: "] * advised
