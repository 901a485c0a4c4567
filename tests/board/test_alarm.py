"""The alarm, its face, the sunrise and the chime, through the real loop. The 18th is a Friday."""

import binascii
import struct
from itertools import pairwise

import pytest

from lightdial_tools.simulator import State
from ringing import BUZZER, is_ringing, rings, set_time
from watching import DIGITS, click, complaints, face, hold, is_lit, run_to, text, utc

SEVEN = DIGITS | BUZZER | {"ALARM": "07:00"}
WITH_FACE = SEVEN | {"FACE": "alarm, digits"}
DARK = {"NIGHT": "22:00-08:00", "NIGHT_BRIGHTNESS": 0}
JUST_BEFORE = utc("2026-12-18T06:59:50")


@pytest.fixture
def start(simulate):
    started = []

    def start(settings=SEVEN, at=JUST_BEFORE, drive=None, **options):
        started.append(simulate(drive, settings, at=at, **options))
        return started[-1]

    yield start
    assert [complaints(sim) + sim.circuit.violations for sim in started] == [[]] * len(started)


def pages(sim):
    seen = set()
    for _ in range(8):
        seen.add(text(sim).strip())
        sim.run(0.8)
    return seen


def set_by_button(sim, hours_on, tens_on=0):
    """From AUTO, on the face `alarm`."""
    hold(sim)
    for clicks in 2, hours_on, tens_on, 0:
        click(sim, times=clicks)
        hold(sim)


def test_alarm_clock(start):
    sim = start({}, utc("2026-12-18T05:44:50"), "alarm-clock", stride_ms=1000)  # 06:44 in Berlin
    colors = []
    for seconds in 5, 130, 500, 900:
        run_to(sim, seconds)
        colors.append(sim.displays[0]["pixels"][5])
    assert not any(colors[0]) and colors[1][0] > colors[1][2] == 0 and all(colors[3])
    assert all(sum(before) < sum(after) for before, after in pairwise(colors))

    sim.stride_ms = 0
    run_to(sim, 915)
    click(sim)
    assert not is_ringing(sim) and text(sim, 1) == "07:00"
    sim.stride_ms = 1000
    run_to(sim, 1450)
    assert not is_lit(sim)
    sim.stride_ms = 0
    run_to(sim, 1460)
    hold(sim)
    sim.stride_ms = 1000
    sim.run(600)
    assert rings(sim) == pytest.approx([910, 915 + 540], abs=1.1)


@pytest.mark.parametrize(("kind", "hz"), [("passive", 2400), ("active", None)])
def test_it_sounds_either_buzzer_and_gives_up_after_five_minutes(kind, hz, start):
    sim = start(SEVEN | {"BUZZER": kind})
    sim.run(330)
    notes = sim.circuit.buzzer.notes
    assert (notes[0].start_ns / 1e9, notes[-1].start_ns / 1e9) == pytest.approx((10, 310), abs=1)
    assert {note.hz for note in notes} == {hz} and text(sim) == "07:05"


def test_every_display_flashes_in_a_dark_night_within_the_current_limit(start):
    displays = {"DISPLAY": "dotstar, matrix, segments", "DOTSTAR_COUNT": 60, "BRIGHTNESS": 100}
    sim = start(displays | DARK | {"ALARM": "7am", "CURRENT_LIMIT_MA": 600})

    def lit():
        ring, matrix, segments = sim.displays
        ring_ma = sum(map(sum, ring["pixels"])) * 20 / 255
        assert ring_ma <= 200
        return [ring_ma > 50, "#" in "".join(matrix["rows"]), any(segments["segments"])]

    for seconds, on in (9, False), (11.25, True), (11.75, False), (12.25, True):
        run_to(sim, seconds)
        assert lit() == [on] * 3
    hold(sim)
    sim.run(12)
    assert lit() == [False] * 3


@pytest.mark.parametrize(
    "display", ["neopixel", "ring60", "panel", "max7219", "hdsp", "backpack", "tm1637"]
)
def test_each_kind_of_display_flashes_and_gets_its_face_back(display, start):
    sim = start({"DISPLAY": display, "FACE": None, "ALARM": "7:00"}, utc("2026-12-18T06:59:59"))
    run_to(sim, 2.25)
    assert is_lit(sim)
    sim.run(0.5)
    assert not is_lit(sim)
    hold(sim)
    sim.run(0.8)
    assert is_lit(sim)


def test_a_whole_ring_is_kept_to_400_ma_where_no_limit_is_set(start):
    sim = start({"DOTSTAR_COUNT": 60, "BRIGHTNESS": 100, "ALARM": "7:00"})
    sim.run(11.25)
    assert 100 < sum(map(sum, sim.displays[0]["pixels"])) * 20 / 255 <= 400


def test_a_hold_ends_a_snooze(start):
    sim = start(WITH_FACE)
    sim.run(12)
    click(sim)
    assert pages(sim) == {"AL", "NAP"}
    hold(sim)
    sim.stride_ms = 1000
    sim.run(600)
    assert len(rings(sim)) == 1


def test_it_rings_over_the_editor_which_then_goes_on(start):
    sim = start()
    sim.run(5)
    hold(sim)
    editing = text(sim)
    run_to(sim, 11.25)
    assert text(sim) == "07:00"
    hold(sim)
    assert not is_ringing(sim) and text(sim) == editing
    click(sim, times=5)
    sim.run(1)
    assert text(sim) == "07:00" and sim.circuit.rtc.writes == 0


def test_the_face_behind_it_loses_nothing(start):
    top = "n = 0\ndef on_button(gesture, now):\n    global n\n    n += 1\n    return True"
    sim = start(SEVEN | {"FACE": "mine"}, files=face("text", "c.number(n)", top))
    sim.run(1)
    click(sim, times=3)
    run_to(sim, 12)
    hold(sim)
    assert text(sim) == "   3"


@pytest.mark.parametrize(
    ("board", "mode", "state"),
    [
        ("pico", "light", State.LIGHT_SLEEP),
        ("pico", "deep", State.DEEP_SLEEP),
        ("raspberry_pi_pico2", None, State.RUNNING),
    ],
)
def test_it_wakes_the_clock_and_so_does_its_snooze(board, mode, state, start):
    sleep = {"SLEEP_AFTER": 5, "SLEEP_MODE": mode, "POWER_PIN": "GP14", "DISPLAY": "dotstar"}
    sim = start(SEVEN | sleep | {"FACE": "hands"}, utc("2026-12-18T06:57"), board=board)
    sim.run(100)
    assert sim.state == state and not is_lit(sim)
    run_to(sim, 200.25)
    assert is_lit(sim) and sim.circuit.led_powered
    click(sim)
    sim.run(60)
    assert sim.state == state
    run_to(sim, 745)
    assert rings(sim) == pytest.approx([180, 200.4 + 540], abs=1.5)


@pytest.mark.parametrize("mode", ["light", "deep"])
def test_it_is_on_time_after_days_asleep_on_a_slow_crystal(mode, start):
    settings = SEVEN | {"ALARM": "07:00 thu", "SLEEP_AFTER": 5, "SLEEP_MODE": mode}
    sim = start(settings, ppm=-100)
    sim.run(6 * 86_400 + 15)
    assert rings(sim) == pytest.approx([6 * 86_400 + 10], abs=1)


@pytest.mark.parametrize(
    ("at", "after_s"),
    [("2027-03-28T00:55", 35 * 60), ("2026-10-25T00:25", 5 * 60)],
    ids=["skipped", "repeated"],
)
def test_it_rings_once_as_daylight_saving_changes(at, after_s, start):
    settings = SEVEN | {"ALARM": "02:30", "TIMEZONE": "Europe/Berlin", "SLEEP_AFTER": 5}
    sim = start(settings, utc(at))
    sim.run(3 * 3600)
    assert rings(sim) == pytest.approx([after_s], abs=1)


@pytest.mark.parametrize(
    ("times", "count"),
    [
        (["18T06:59:58", "18T06:59:58"], 1),  # back over it
        (["18T07:20", "18T06:59:58"], 1),  # forward over it, and back
        (["18T15:00"], 0),
        (["18T15:00", "18T06:59:58"], 1),
        (["18T06:59:58", "19T06:59:58"], 2),
        (["25T06:59:58", "18T06:59:58"], 2),  # the date was wrong when it first rang
    ],
)
def test_setting_the_clock(times, count, simulate):
    sim = simulate(None, SEVEN, at=utc("2026-12-18T06:00"))
    sim.run(1)
    for time in times:
        set_time(sim, utc("2026-12-" + time))
        if is_ringing(sim):
            hold(sim)
        sim.run(5)
    assert len(rings(sim)) == count


def test_the_console_answers_while_it_rings(simulate):
    sim = simulate(None, SEVEN, at=JUST_BEFORE)
    sim.run(12)
    sim.send("time?\n")
    assert is_ringing(sim) and "time 20805" in sim.console
    sim.run(3)
    hold(sim)
    assert not is_ringing(sim)


@pytest.mark.parametrize("restart", ["reload", "reset", "power_cycle"])
def test_a_restart_neither_loses_it_nor_repeats_it(restart, start):
    sim = start()
    restart = getattr(sim, restart)
    sim.run(9.98)
    restart()  # as it falls due
    assert is_ringing(sim)
    restart()
    assert is_ringing(sim)
    click(sim)
    restart()
    sim.stride_ms = 1000
    sim.run(530)
    sim.stride_ms = 0
    sim.run(12)
    hold(sim)
    restart()
    assert not is_ringing(sim)
    assert rings(sim) == pytest.approx([10, 555], abs=2)


@pytest.mark.parametrize(("minutes", "count"), [(20, 1), (90, 0)])
def test_it_rings_late_after_a_short_power_cut(minutes, count, start):
    sim = start()
    sim.run(5)
    sim.power_cycle(off_seconds=minutes * 60)
    sim.run(minutes * 60 + 3)
    assert len(rings(sim)) == count


def test_a_new_alarm_is_not_owed_for_the_past(start):
    sim = start(at=utc("2026-12-18T07:01"))
    assert not is_ringing(sim)


@pytest.mark.parametrize(
    ("settings", "shown"),
    [
        ({"ALARM": "07:00 mon-fri, 09:30 sat"}, {"AL", "SAT", "09:30"}),
        ({"ALARM": "19:05", "HOURS": 12}, {"AL", "FRI", "7:05", "PM"}),
        ({"ALARM": None}, {"AL", "0FF"}),
    ],
)
def test_the_face_shows_the_next_alarm(settings, shown, start):
    sim = start(
        WITH_FACE | settings | {"DISPLAY": "backpack", "BACKPACK_SEGMENTS": 14},
        utc("2026-12-18T12:00"),
    )
    sim.run(0.3)
    assert {page.replace(".", ":") for page in pages(sim)} == shown


def test_a_time_set_by_button_survives_a_power_cut_until_alarm_is_edited(start):
    sim = start(WITH_FACE)
    sim.run(0.3)
    set_by_button(sim, 1, 2)
    sim.power_cycle()
    sim.run(5)
    assert "08:20" in pages(sim) and rings(sim) == []
    original = sim.drive.read("settings.toml")
    for content, shown in (original.replace(b"07:00", b"09:00"), "09:00"), (original, "07:00"):
        sim.run(60)
        sim.save("settings.toml", content)
        sim.run(0.5)
        assert shown in pages(sim)


def test_a_time_set_by_button_rings_with_no_alarm_key_and_two_displays(start):
    sim = start(WITH_FACE | {"ALARM": None, "DISPLAY": "segments, matrix"})
    sim.run(0.3)
    hold(sim)
    click(sim)
    for _ in range(4):
        hold(sim)
    run_to(sim, 12)
    assert rings(sim) == pytest.approx([10], abs=0.1)


def test_turning_it_off_survives_a_power_cut(start):
    sim = start(WITH_FACE)
    sim.run(0.3)
    hold(sim)
    click(sim)
    hold(sim)
    sim.power_cycle()
    sim.run(12)
    assert rings(sim) == [] and "OFF" in pages(sim)


def test_the_face_gives_up_on_a_change_that_is_left_half_made(start):
    sim = start(WITH_FACE, utc("2026-12-18T12:00"))
    sim.run(0.3)
    hold(sim)
    click(sim)
    sim.run(31)
    assert "07:00" in pages(sim)


def test_a_press_ends_the_sunrise_but_not_its_alarm(start):
    settings = BUZZER | {"ALARM": "07:00", "SUNRISE_MINUTES": 1, "SLEEP_AFTER": 5}
    sim = start(settings | {"SLEEP_MODE": "deep"}, utc("2026-12-18T06:57"))
    sim.run(60)
    assert not is_lit(sim)
    run_to(sim, 160)
    assert all(map(any, sim.displays[0]["pixels"]))
    click(sim)
    assert is_lit(sim) and not all(map(any, sim.displays[0]["pixels"]))
    run_to(sim, 182)
    assert rings(sim) == pytest.approx([180], abs=1)


def test_the_chime_marks_local_hours_by_day_even_asleep(start):
    settings = DIGITS | BUZZER | {"CHIME": True, "NIGHT": "22:00-07:00", "SLEEP_AFTER": 5}
    sim = start(settings | {"TIMEZONE": "Asia/Kolkata"}, utc("2026-12-18T14:00"))  # 19:30
    sim.run(1800.5)
    assert not is_lit(sim)
    sim.reload()
    run_to(sim, 12 * 3600)
    assert rings(sim) == pytest.approx([1800, 5400, 11.5 * 3600], abs=0.5)
    assert len(sim.circuit.buzzer.notes) == 6


@pytest.mark.parametrize("key", ["CHIME = true", "SUNRISE_MINUTES = 5"])
def test_a_key_that_can_do_nothing_gets_advice(key, simulate):
    sim = simulate(files={"settings.toml": f'DISPLAY = "segments"\n{key}'})
    sim.run(1)
    [line] = [line for line in sim.console.splitlines() if line.startswith("Advice: ")]
    assert key.split()[0] in line and text(sim) == "10:12"


def test_a_users_face_still_gets_a_key_of_the_same_name(start):
    files = face("text", 'c.write(SETTINGS["ALARM"])', 'SETTINGS = {"ALARM": "06:00"}')
    sim = start(SEVEN | {"FACE": "mine"}, files=files)
    sim.run(1)
    assert text(sim) == "07:00"


def test_a_users_face_that_drives_the_buzzer_itself_keeps_its_pin(start):
    top = 'import board, pwmio\nSETTINGS = {"BUZZER_PIN": "GP0"}'
    body = 'pwmio.PWMOut(getattr(board, SETTINGS["BUZZER_PIN"])).deinit(); c.number(1)'
    sim = start(SEVEN | {"FACE": "mine"}, files=face("text", body, top))
    sim.run(3)
    assert text(sim) == "   1"


def test_a_users_face_can_read_the_alarm_in_its_first_frame(start):
    files = face("text", 'c.write("%02d:%02d" % now.alarm.next[1:])')
    sim = start(SEVEN | {"FACE": "mine"}, files=files)
    sim.run(1)
    assert text(sim) == "07:00"


def test_nothing_is_read_from_the_drive_to_ring(start):
    sim = start(SEVEN | {"SLEEP_AFTER": 2})
    sim.run(1)
    sim.drive_reads.clear()
    sim.run(11)
    click(sim)
    assert rings(sim) and sim.drive_reads == []


def test_a_saved_1_0_journal_opens_whole_beside_the_alarms_record(start):
    """As 1.0 wrote it: `date` was chosen by button, and the trim was learnt."""
    settings = SEVEN | {"FACE": "digits, date", "SLEEP_AFTER": 10}
    faces_crc, date = (binascii.crc_hqx(name, 0xFFFF) for name in (b"digits/date", b"date"))
    payload = struct.pack("<HHHHBBhIBB", faces_crc, 0, 0, date, 9, 88, -1234, 29_959_619, 1, 0)
    record = payload + binascii.crc_hqx(payload, 0xFFFF).to_bytes(2, "little") + b"\x01"
    sim = start(settings)
    sim.nvm.data[:21], sim.nvm.data[256:260] = record, b"mine"
    for _ in range(12):  # enough snoozes to fill the journal
        sim.run(12)
        click(sim)
        sim.run(530)
    sim.run(12)
    hold(sim)
    sim.power_cycle()
    sim.run(0.5)
    assert sim.nvm.erases and {"18", "2026"} & pages(sim)
    slots = [bytes(sim.nvm.data[start : start + 21]) for start in range(0, 252, 21)]
    assert record in slots and 2 in [slot[-1] for slot in slots]
    assert sim.nvm.data[256:].rstrip(b"\xff") == b"mine"


def test_a_clock_with_no_alarm_writes_nothing(start):
    sim = start(DIGITS | {"SLEEP_AFTER": 2, "SLEEP_MODE": "deep"})
    sim.run(5)
    assert sim.nvm.writes == 0


def test_a_samd21_refuses_each_by_name_and_shows_the_time(simulate):
    settings = WITH_FACE | {"CHIME": True, "SLEEP_MODE": "off", "POWER_OFF_PIN": "A0"}
    sim = simulate(None, settings | {"BUZZER_PIN": "A2"}, at=JUST_BEFORE, board="m0")
    sim.run(12)
    names = "ALARM", "CHIME", "BUZZER_PIN", 'SLEEP_MODE = "off"', "the face alarm"
    assert [name for name in names if name not in sim.console] == []
    assert text(sim) == "07:00"


def skip_by_button(sim):
    hold(sim)
    click(sim, times=3)
    assert "5KIP" in pages(sim)
    hold(sim)


@pytest.mark.parametrize("restart", ["reload", "power_cycle"])
def test_the_next_alarm_can_be_skipped_and_the_one_after_rings(restart, start):
    sim = start(WITH_FACE | {"SLEEP_AFTER": 20}, utc("2026-12-18T06:58"))
    sim.run(1)
    skip_by_button(sim)
    getattr(sim, restart)()
    sim.run(2.13)  # between frames
    assert pages(sim) == {"5KIP", "07:00", "5AT"}
    run_to(sim, 2 * 86_400)
    assert rings(sim) == pytest.approx([86_400 + 120], abs=1)


def test_choosing_auto_takes_a_skip_back(start):
    sim = start(WITH_FACE, utc("2026-12-18T06:59:40"))
    sim.run(1)
    skip_by_button(sim)
    hold(sim)
    hold(sim)
    run_to(sim, 22)
    assert rings(sim) == pytest.approx([20], abs=0.5)


def test_a_snooze_is_as_long_as_it_is_set(start):
    sim = start(SEVEN | {"SNOOZE_MINUTES": 2}, stride_ms=0)
    sim.run(12)
    click(sim)
    run_to(sim, 135)
    assert rings(sim) == pytest.approx([10, 132], abs=0.5)


@pytest.mark.parametrize(("key", "pips"), [("CHIME", [2]), ("CHIME_HALF_HOUR", [1, 2, 1])])
def test_the_half_hour_gets_one_pip(key, pips, start):
    sim = start(DIGITS | BUZZER | {key: True, "SLEEP_AFTER": 5}, utc("2026-12-18T10:20"))
    sim.run(75 * 60)
    minutes = [round(note.start_ns / 6e10) for note in sim.circuit.buzzer.notes]
    assert [minutes.count(minute) for minute in (10, 40, 70) if minute in minutes] == pips


@pytest.mark.parametrize(("kind", "hz"), [("passive", 2400), ("active", None)])
def test_a_buzzer_that_sounds_on_a_low_pin_is_held_high(kind, hz, start):
    sim = start(SEVEN | {"BUZZER": kind, "BUZZER_ON": "low"})
    sim.run(9)
    assert sim.circuit.level("GP22") and rings(sim) == []
    sim.run(2)
    hold(sim)
    assert not is_ringing(sim) and sim.circuit.level("GP22")
    notes = {(round(note.length_ns / 1e6, -1), note.hz) for note in sim.circuit.buzzer.notes[:4]}
    assert {note_hz for _, note_hz in notes} == {hz} and all(110 < ms < 140 for ms, _ in notes)


@pytest.mark.parametrize("name", ["digits", "city", "scroll", "alarm"])
def test_24_hours_with_no_leading_zero(name, start):
    settings = SEVEN | {"ALARM": "06:59, 07:00", "FACE": name, "LEADING_ZERO": False}
    sim = start(settings, utc("2026-12-18T06:58:52"))
    seen = {sim.run(0.3) or text(sim) for _ in range(30)}
    assert {" 6:59"} | ({" 6:58"} if name != "alarm" else set()) <= seen
    assert not any(line.startswith("06") for line in seen)
