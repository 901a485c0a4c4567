"""Each optional part by itself, on the Feather's heap."""

import pytest

from lightdial_emulator.stories import wait_for_light, with_ballast
from watching import USUAL, click, complaints, hold, is_lit, shows, utc

pytestmark = pytest.mark.firmware

PARTS = {
    "LIGHT_PIN": "A0",
    "BATTERY_PIN": "A2",
    "CURRENT_LIMIT_MA": 100,
    "POWER_PIN": "A3",
}


@pytest.fixture
def start(boot, feather):
    def start(settings, **options):
        clock = boot(feather, settings={"TIMEZONE": "UTC", **settings}, **options)
        clock.circuit.light, clock.circuit.battery_mv = 1, 4000
        wait_for_light(clock)
        clock.run(2)
        return clock

    return start


@pytest.mark.parametrize(
    ("display", "key", "ballast"),
    [(display, key, 0) for display in USUAL for key in PARTS]
    + [("matrix", "CURRENT_LIMIT_MA", ballast) for ballast in range(128, 641, 128)],
)
def test_a_part_leaves_room_to_set_the_time_or_is_named(start, display, key, ballast):
    """The ballast stands for a build of the firmware that has less heap."""
    clock = start(USUAL[display] | {key: PARTS[key]}, files=with_ballast(ballast))
    said = complaints(clock)
    assert not said or ballast or (key == "LIGHT_PIN" and display != "segments")
    hold(clock, seconds=1.3)  # opens the editor
    hold(clock)  # one hour on
    for _ in range(7 if key == "LIGHT_PIN" and not said else 5):
        hold(clock, seconds=0.25)
    clock.run(3)
    assert clock.circuit.rtc.time.hour == 11
    clock.run_until(lambda: shows(clock.displays[0], 11, clock.circuit.rtc.time.minute), 3, 0.1)
    assert all(f"no memory left for {key}" in line for line in complaints(clock))


@pytest.mark.parametrize("display", USUAL)
def test_a_low_battery_shows_for_a_second_after_starting_and_waking(start, display):
    clock = start(
        USUAL[display] | {"BATTERY_PIN": "A2", "SLEEP_AFTER": 10}, at=utc("2026-12-18 10:12:02")
    )
    clock.circuit.battery_mv = 3440

    def shows_the_time():
        return shows(clock.displays[0], 10, clock.circuit.rtc.time.minute)

    for _ in range(2):
        assert clock.run_until(lambda: not shows_the_time(), 6, 0.05) > 2 and is_lit(clock)
        assert clock.run_until(shows_the_time, 2, 0.05) > 0.7
        clock.run_until(lambda: not is_lit(clock), 10, 0.1)
        clock.run(7)
        hold(clock, seconds=0.4)
    assert complaints(clock) == ["The battery is at 5%. Charge it."]


def test_a_light_threshold_that_is_edited_is_saved(start):
    clock = start(USUAL["segments"] | {"LIGHT_PIN": "A0"})
    hold(clock, seconds=1.3)
    click(clock, times=5)
    hold(clock)  # the upper threshold, from 80 to 88
    click(clock, times=2)
    clock.run(3)
    clock.reset()
    clock.run_until(lambda: shows(clock.displays[0], 10, clock.circuit.rtc.time.minute))
    clock.run(4)
    hold(clock, seconds=1.3)
    click(clock, times=5)
    assert (clock.displays[0]["text"][-2:], complaints(clock)) == ("88", [])


@pytest.mark.parametrize("display", USUAL)
def test_night_falls_on_the_minute(start, display):
    def light():
        seen = clock.displays[0]
        return sum(map(sum, seen["pixels"])) if "pixels" in seen else seen["brightness"]

    settings = {"BRIGHTNESS": 100, "NIGHT": "22:00-07:00", "NIGHT_BRIGHTNESS": 5}
    clock = start(USUAL[display] | settings, at=utc("2026-12-18 21:59:50"))
    clock.run(9 - clock.now_ns / 1e9)
    by_day = light()
    clock.run(3)
    assert 0 < light() < by_day / 3 and complaints(clock) == []


def test_a_dark_night_is_lit_by_a_press(start):
    settings = {"NIGHT": "22:00-07:00", "NIGHT_BRIGHTNESS": 0}
    clock = start(USUAL["segments"] | settings, at=utc("2026-12-18 21:59:50"))
    clock.run(12 - clock.now_ns / 1e9)
    assert not is_lit(clock)
    click(clock)
    clock.run(0.5)
    assert shows(clock.displays[0], 22, 0) and complaints(clock) == []
