"""Timekeeping, the trim, and the two schedulers."""

import pytest

from lightdial_tools import drive
from watching import DIGITS, complaints, error_s, face, text, utc

SECONDS = {"DISPLAY": "segments", "FACE": "mine"}, face("text", "c.number(now.second)")
DAY_S = 86_400


@pytest.mark.parametrize("board", drive.BOARDS)
@pytest.mark.parametrize("ppm", [-100, 0, 100])
def test_the_second_turns_with_the_rtcs(board, ppm, simulate):
    sim = simulate(None, *SECONDS, utc("2026-12-18T10:12:00.6"), board, ppm=ppm)
    sim.run(68.4 - 0.02)
    assert text(sim) == "   8"
    sim.run(0.04)
    assert (text(sim), sim.circuit.rtc.writes) == ("   9", 0)


def test_a_board_with_no_crystal_never_goes_back(simulate):
    body = "global last; assert now.stamp >= last; last = now.stamp; c.number(now.second)"
    sim = simulate(None, SECONDS[0], face("text", body, "last = 0"), board="m0", ppm=20_000)
    sim.run(60)
    assert complaints(sim) == [] and abs(error_s(sim)) < 0.25


@pytest.mark.parametrize("chip", ["ds1307", "ds1337", "ds3231"])
@pytest.mark.parametrize("named", [False, True])
def test_each_chip_is_detected_or_named_without_a_write(chip, named, simulate):
    sim = simulate(None, DIGITS | {"RTC": chip if named else "auto"}, rtc=chip)
    if chip == "ds1307":
        sim.circuit.rtc.registers[0x0F] = 0x80  # only RAM here; on the others, a stopped oscillator
    sim.run(2)
    assert (text(sim), complaints(sim), sim.circuit.rtc.writes) == ("10:12", [], 0)


@pytest.mark.parametrize("board", drive.BOARDS)
def test_set_over_usb_reaches_the_rtc_within_30_ms(board, simulate):
    sim = simulate(board=board)
    sim.run(1)
    sim.send("set 21000 3600300 0\n")
    sim.run(5)
    assert sim.circuit.rtc.time.timestamp() == pytest.approx(21_000 * DAY_S + 3605.3, abs=0.03)


@pytest.mark.parametrize("learnt", [False, True])
def test_the_trim_holds_across_sleep_and_power_loss(learnt, simulate):
    sim = simulate(None, {"SLEEP_AFTER": 5} | ({} if learnt else {"TRIM_PPM": -50}))
    sim.run(1)
    if learnt:
        sim.send("set 20805 36757000 -50\n")
    sim.run(DAY_S)
    sim.press()
    sim.run(2)
    assert error_s(sim) == pytest.approx(-50e-6 * DAY_S, abs=0.05)
    sim.power_cycle(off_seconds=9 * DAY_S)
    sim.run(9 * DAY_S + 2)
    assert error_s(sim) == pytest.approx(-50e-6 * 10 * DAY_S, abs=0.05)


def test_the_trim_works_on_the_boards_own_clock(simulate):
    sim = simulate(None, SECONDS[0] | {"RTC": "none", "TRIM_PPM": 200}, SECONDS[1], board="m0")
    sim.send("set 20805 0 0\n")
    sim.run(5)
    sim.stride_ms = 5000
    sim.run(DAY_S - 15)
    sim.stride_ms = 0
    sim.run(10)
    assert text(sim) == "  17"


def test_a_users_coroutine_runs_beside_the_clock_and_may_fail(simulate):
    code = """
import asyncio, lightdial
async def count():
    for n in range(3):
        await asyncio.sleep(0.25)
        print(n)
    raise KeyError
lightdial.run(count())
"""
    sim = simulate(None, DIGITS, {"code.py": code})
    sim.run(0.6)
    assert complaints(sim) == ["0", "1"]
    sim.run(30)
    assert text(sim) == "10:13" and "KeyError" in sim.console
