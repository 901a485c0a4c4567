"""What the page tells a newcomer about the running clock."""

import re
from datetime import UTC, datetime

import pytest

from lightdial_tools import drive
from lightdial_tools.live.captions import colour_name
from lightdial_tools.live.messages import Controls, Memory, Step

UNSET = Memory(datetime(2027, 3, 1, 12, tzinfo=UTC), is_set=False)


def wait(runner, seconds):
    runner.step(Step(Controls(), seconds))
    return runner.view()


def press(runner, button=0, seconds=0.2):
    runner.step(Step(Controls(), seconds, ((button, True),)))
    runner.step(Step(Controls(), 1, ((button, False),)))
    return runner.view()


def hands(view):
    return {hand.name: hand.colour_name for hand in view.captions[0].hands}


@pytest.mark.parametrize("board", ["raspberry_pi_pico", "feather_m0_express"])
def test_the_face_and_its_hands_follow_the_button(start, board):
    runner = start('FACE = "hands, dots"', board=board)
    view = runner.view()
    assert view.captions[0].face == "hands"
    assert hands(view) == {"hour": "blue", "minute": "red", "second": "green"}
    view = press(runner)
    assert (view.captions[0].face, view.captions[0].about) == ("dots", "Each hand is one dot.")
    assert hands(view) == {"hour": "red", "minute": "green", "second": "blue"}


def test_the_hands_are_as_the_settings_have_changed_them(start):
    view = start('HOUR_COLOR = "#ffff00"\nSECOND_HAND = false').view()
    assert hands(view) == {"hour": "yellow", "minute": "red"}
    assert "Blue" not in view.captions[0].about


def test_hands_have_colours_only_on_a_display_that_has(start):
    assert hands(start('DISPLAY = "matrix"\nFACE = "analog"').view()) == {}
    panel = start('DISPLAY = "panel"\nFACE = "analog"\nPANEL_COLOR = "#ff00ff"')
    assert hands(panel.view())["minute"] == "magenta"


def test_each_display_has_its_own_face_and_time(start):
    view = start('DISPLAY = "dotstar, segments"\nTIMEZONE = "Asia/Tokyo, Europe/Paris"').view()
    assert [(each.face, each.place, each.time) for each in view.captions] == [
        ("hands", "Tokyo", "21:00:01"),
        ("digits", "Paris", "13:00:01"),
    ]


def test_colours_get_their_everyday_names():
    names = {0xFFFFFF: "white", 0xFF0008: "red", 0xFF8000: "orange", 0x00FFFF: "cyan", 1: "blue"}
    assert {rgb: colour_name(rgb) for rgb in names} == names


def test_the_buttons_are_named_as_in_the_manual(start):
    manual = (drive.ROOT / "docs/buttons.md").read_text()
    rows = re.findall(r"^\| `(BUTTON.*)` \| (.*) \|$", manual, re.MULTILINE)
    assert len(rows) >= 4
    for setting, names in rows:
        assert ", ".join(start(setting).view().button_names) == re.sub(r" \(.*?\)", "", names)


@pytest.mark.parametrize("mode", ["", 'SLEEP_MODE = "light"', 'SLEEP_MODE = "deep"'])
def test_it_says_that_the_clock_is_asleep_and_doing_as_it_says_wakes_it(start, mode):
    runner = start(f"SLEEP_AFTER = 5\n{mode}")
    assert runner.view().notice is None
    notice = wait(runner, 15).notice
    assert notice.what == "The clock is asleep."
    assert notice.cure.startswith("Press main to wake it.")
    view = press(runner)
    assert (view.notice, view.captions[0].face) == (None, "hands")


def test_it_says_that_a_latched_clock_is_off_and_main_switches_it_on(start):
    runner = start(example="latched-watch")
    notice = wait(runner, 20).notice
    assert notice.what == "The clock has switched itself off."
    assert notice.cure == "Press main to switch it on."
    view = press(runner)
    assert (view.notice, view.captions[0].face, view.errors) == (None, "hands", ())


def test_it_tells_of_the_sunrise_and_the_alarm_and_shows_each_beep(start):
    runner = start('ALARM = "12:02"\nSUNRISE_MINUTES = 1\nBUZZER_PIN = "GP22"')
    view = wait(runner, 90)
    assert (view.alarms, view.errors) == ("Alarms: 12:02 every day", ())
    assert ("sunrise" in view.notice.what, view.buzzer.on) == (True, False)
    assert wait(runner, 30).notice.what == "The clock is ringing."
    beeps = "".join("#" if wait(runner, 1 / 60).buzzer.on else " " for _ in range(110))
    assert len(beeps.split()) == 4
    press(runner)
    view = wait(runner, 1)
    assert (view.notice, view.buzzer.on) == (None, False)


def test_it_says_that_the_night_is_dark_until_a_press(start):
    runner = start('NIGHT = "11:00-13:00"\nNIGHT_BRIGHTNESS = 0')
    assert runner.view().notice.what == "The clock is dark for the night."
    assert press(runner).notice is None
    assert "night" in wait(runner, 11).notice.what


@pytest.mark.parametrize("rtc", ["ds3231", "none"])
def test_it_leads_through_setting_an_unset_clock(start, rtc):
    runner = start(f'RTC = "{rtc}"', UNSET)
    view = runner.view()
    assert (view.notice.what, view.errors) == ("The time is not set.", ())
    assert (runner.memory().is_set, view.time) == (False, "2027-03-01T12:00:01")
    assert press(runner).notice.what == "You are setting the hour: 12."
    for field in "minute", "year", "month", "day":
        assert field in press(runner).notice.what
    assert press(runner).notice is None
    assert runner.memory().is_set


def test_an_unset_clock_with_wifi_finds_the_time(start):
    view = wait(start(memory=UNSET, example="wifi-ring"), 5)
    assert (view.notice, view.captions[0].time) == (None, "12:00:06")


def test_a_program_that_has_ended_is_said_to_have(start, tmp_path):
    (tmp_path / "code.py").write_text("import lightdial\n")
    view = start().view()
    assert (view.notice.what, view.captions) == ("The program has stopped.", ())


def test_a_caption_says_when_the_current_limit_dims_its_display(start):
    def shown(limit_ma):
        runner = start(f'DISPLAY = "panel"\nBRIGHTNESS = 100\nCURRENT_LIMIT_MA = {limit_ma}')
        return runner.view().captions[0].held_percent, runner.sim.circuit.displays[0].brightness

    percent, brightest = shown(100)
    assert percent == pytest.approx(100 * brightest / 255, abs=1) and percent < 50
    assert shown(5000) == (None, 255)
