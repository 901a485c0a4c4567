"""Ways in which other clocks have lost an alarm or a count. The 18th is a Friday."""

import pytest

from lightdial_tools.simulator import State
from ringing import BUZZER, is_ringing, rings, set_time
from watching import DIGITS, click, face, hold, run_to, text, utc

SEVEN = DIGITS | BUZZER | {"ALARM": "07:00"}
WIFI = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"}
OFF = {"SLEEP_AFTER": 5, "SLEEP_MODE": "off", "POWER_OFF_PIN": "GP14"}


def hurry_to(sim, seconds, stride_ms=2000):
    sim.stride_ms = stride_ms
    run_to(sim, seconds - stride_ms / 1000)
    sim.stride_ms = 0
    run_to(sim, seconds)


@pytest.mark.parametrize(
    ("cut_at_s", "cut_s", "earliest_s", "latest_s"),
    [(60, 5, 659, 661), (600, 180, 900, 960)],
    ids=["06:50", "06:59"],
)
def test_a_sleeping_clock_whose_router_is_back_late(
    cut_at_s, cut_s, earliest_s, latest_s, simulate
):
    sim = simulate(None, SEVEN | WIFI | {"SLEEP_AFTER": 15}, at=utc("2026-12-18T06:49"))
    run_to(sim, cut_at_s)
    sim.power_cycle(cut_s)
    sim.network.present = False
    sim.run(cut_s + 120)
    sim.network.present = True
    run_to(sim, latest_s + 1)
    [start_s] = rings(sim)
    assert earliest_s <= start_s <= latest_s


@pytest.mark.parametrize(("snoozes", "cut_minutes"), [(True, 15), (False, 6), (False, 4.9)])
def test_a_cut_while_it_snoozes_or_rings_gives_it_its_five_minutes(snoozes, cut_minutes, simulate):
    sim = simulate(None, SEVEN, at=utc("2026-12-18T06:59:58"))
    sim.run(3)
    click(sim, times=snoozes)
    sim.power_cycle(cut_minutes * 60)
    back_s = 3 + cut_minutes * 60
    run_to(sim, back_s + 2)
    hurry_to(sim, back_s + 295)
    assert is_ringing(sim)
    sim.run(6)
    assert not is_ringing(sim)


@pytest.mark.parametrize(("late_minutes", "count"), [(59, 1), (62, 0)])
@pytest.mark.parametrize("cut_after_s", [1, 5], ids=["before it rings", "as it rings"])
def test_it_rings_up_to_an_hour_late(cut_after_s, late_minutes, count, simulate):
    sim = simulate(None, SEVEN, at=utc("2026-12-18T06:59:57"))
    sim.run(cut_after_s)
    sim.power_cycle(late_minutes * 60)
    sim.run(late_minutes * 60 + 2)
    assert is_ringing(sim) == bool(count)


def test_a_snooze_outlasts_a_long_step_and_a_restart(simulate):
    sim = simulate(None, SEVEN | {"SNOOZE_MINUTES": 1}, at=utc("2026-12-18T06:59:58"))
    sim.run(3)
    click(sim)
    set_time(sim, utc("2026-12-18T19:00"))
    sim.power_cycle()
    run_to(sim, 66)
    assert rings(sim) == pytest.approx([2, 63], abs=2)


@pytest.mark.parametrize("broken", ["dns", "server"])
def test_the_time_comes_soon_after_the_internet_does(broken, simulate):
    sim = simulate(None, DIGITS | WIFI)
    part = (sim.network, "dns_answers") if broken == "dns" else (sim.network.server, "answers")
    setattr(*part, False)
    hurry_to(sim, 3600, stride_ms=30_000)
    setattr(*part, True)
    sim.run(90)
    assert text(sim) == f"{sim.network.time:%H:%M}"


@pytest.mark.parametrize(
    ("name", "set_to", "shown"), [("timer", "10:22:38", " 3:40"), ("stopwatch", "10:00", " 1:20")]
)
def test_a_count_goes_on_through_a_step_and_a_cut(name, set_to, shown, simulate):
    sim = simulate(None, DIGITS | {"FACE": name})
    sim.run(0.9)
    click(sim)
    set_time(sim, utc(f"2026-12-18T{set_to}"))
    sim.power_cycle(5)
    seen = set()
    for second in 80.4, 81.4, 82.4:
        run_to(sim, second)
        seen.add(text(sim))
    assert shown in seen


def test_an_untouched_editor_leaves_a_time_that_came_meanwhile(simulate):
    sim = simulate(None, DIGITS | WIFI)
    sim.network.join_ms = 3000
    sim.run(1)
    click(sim)
    sim.run(5)
    click(sim, times=5)
    assert text(sim) == "10:12"


def test_a_key_on_the_console_does_not_lose_the_hold_that_stops_it(simulate):
    sim = simulate(None, SEVEN, at=utc("2026-12-18T06:59:58"))
    sim.run(3)
    sim.schedule(0.3, lambda: sim.send("x"))
    hold(sim)
    assert not is_ringing(sim)
    hurry_to(sim, 600)
    assert len(rings(sim)) == 1


@pytest.mark.parametrize(("alarm", "on_minutes"), [(None, 2), ("07:00", 60)])
def test_a_latched_watch_that_finds_no_network_gives_up(alarm, on_minutes, simulate):
    sim = simulate(None, DIGITS | WIFI | OFF | {"ALARM": alarm})
    sim.network.present = False
    hurry_to(sim, on_minutes * 60 - 10)
    assert sim.state != State.OFF
    sim.run(90)
    assert sim.state == State.OFF


def test_a_sunrise_leaves_the_editor_alone(simulate):
    settings = SEVEN | {"DISPLAY": "dotstar", "FACE": "hands", "SUNRISE_MINUTES": 5}
    sim = simulate(None, settings, at=utc("2026-12-18T06:54:55"))
    sim.run(1)
    hold(sim)
    run_to(sim, 8)
    hold(sim)  # one hour on
    click(sim, times=5)
    sim.run(2)
    assert sim.circuit.rtc.time.hour == 7


@pytest.mark.parametrize("mode", [OFF, {"SLEEP_MODE": "light"}], ids=["off", "light"])
def test_the_face_and_its_memory_are_saved_before_a_halt(mode, simulate):
    top = "def on_button(gesture, now):\n    now.memory[0] += 7\n    return True"
    settings = DIGITS | mode | {"FACE": "digits, mine", "SLEEP_AFTER": 1}
    sim = simulate(None, settings, face("text", "c.number(now.memory[0])", top))
    sim.run(0.3)
    click(sim, times=2)
    sim.run(1.2)  # asleep, and sooner than the save that follows a click
    assert sim.state != State.RUNNING
    sim.press() if sim.state == State.OFF else sim.power_cycle()
    assert "   7" in {sim.run(0.2) or text(sim) for _ in range(12)}


@pytest.mark.parametrize(("day", "count"), [(18, 1), (20, 1), (21, 1), (22, 0)])
def test_a_range_of_days_wraps_past_sunday(day, count, simulate):
    sim = simulate(None, SEVEN | {"ALARM": "07:00 fri-mon"}, at=utc(f"2026-12-{day}T06:59:58"))
    sim.run(3)
    assert len(rings(sim)) == count
