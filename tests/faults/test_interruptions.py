"""Reloads, resets, brown-outs, and buttons that misbehave."""

import pytest

from lightdial_tools.simulator import State
from watching import DIGITS, click, complaints, hold, is_lit, run_to, text

FACES = {"DISPLAY": "segments", "FACE": "digits, timer"}


@pytest.mark.parametrize("event", ["reload", "reset"])
def test_the_time_and_saved_state_survive_at_any_moment(event, start):
    """The story saves a face at 2.3 s, and sets the clock an hour on from 3 s to 7.5 s."""
    in_the_save = [2.24 + step / 500 for step in range(20)]
    hours = []
    for moment in sorted(in_the_save + [0.001 + step * 0.23 for step in range(36)]):
        sim = start(None, {"DISPLAY": "segments", "FACE": "date, digits"})
        sim.press(start=0.1)
        presses = [(3, 1), (4.2, 1)] + [(5.5 + n * 0.3, 0.1) for n in range(5)]
        for at, length in presses:
            if at < moment:
                sim.press(start=at, length=min(length, moment - at))
        sim.schedule(moment, getattr(sim, event))
        run_to(sim, 12)
        rtc = sim.circuit.rtc.time
        hours.append(rtc.hour)
        assert (rtc.minute, complaints(sim)) == (12, []) and 48 <= rtc.second <= 49
        if moment > 2.3:
            assert text(sim) == f"{rtc.hour}:12"
        sim.close()
    assert hours == sorted(hours) and (hours[0], hours[-1]) == (10, 11)


def test_a_reload_saves_a_face_that_was_only_just_chosen(start):
    sim = start(None, FACES)
    sim.run(0.2)
    click(sim)
    sim.reload()
    sim.run(1)
    assert text(sim) == " 5:00"


def test_brown_outs_restart_the_clock_three_times_and_no_more(simulate):
    sim = simulate(None, DIGITS, board="m0")
    sim.run(1)
    states = []
    for _ in range(5):
        sim.brown_out()
        sim.run(5)
        states.append(sim.state)
    assert states == [State.RUNNING] * 3 + [State.SAFE_MODE] * 2


def test_a_steady_minute_forgives_a_brown_out(simulate):
    sim = simulate(None, DIGITS, board="m0")
    for _ in range(5):
        sim.brown_out()
        sim.run(65)
    assert text(sim) == "10:18"


@pytest.mark.parametrize("bounce_ms", [1, 5, 15])
def test_contact_bounce_is_one_click(bounce_ms, start):
    sim = start(None, FACES | {"FACE": "digits, date"})
    sim.circuit.bounce_ms = bounce_ms
    sim.run(0.2)
    for press in range(20):
        sim.press()
        sim.run(0.3071)
        assert (text(sim) == "10:12") == bool(press % 2)


def test_a_button_held_at_boot_does_nothing(start):
    sim = start(None, FACES)
    hold(sim, seconds=3)
    assert text(sim) == "10:12"
    click(sim)
    assert text(sim) == " 5:00"


@pytest.mark.parametrize("in_editor", [False, True])
def test_a_stuck_button_changes_nothing(in_editor, start):
    sim = start(None, DIGITS)
    sim.run(0.2)
    if in_editor:
        hold(sim)
    sim.hold(0)
    run_to(sim, 70)
    assert (text(sim), sim.circuit.rtc.writes, complaints(sim)) == ("10:13", 0, [])


def test_a_stuck_button_neither_stops_sleep_nor_the_other_buttons(start):
    sim = start(None, DIGITS | {"BUTTONS": "A1, A2", "SLEEP_AFTER": 5})
    sim.hold(0)
    sim.run(30)
    assert not is_lit(sim)
    click(sim, 1)
    assert text(sim) == "10:13"
