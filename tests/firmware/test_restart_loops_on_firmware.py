"""Faces and coroutines that would keep a real board restarting."""

import pytest

from lightdial_emulator import FEATHER_M0
from watching import DIGITS, complaints, face, shows

pytestmark = pytest.mark.firmware

JOBS = """
import asyncio, time, lightdial
async def good():
    await asyncio.sleep(11)
    print("good")
async def slow():
    await asyncio.sleep(1)
    time.sleep(9)
async def broken():
    raise KeyError("a slip")
"""


@pytest.mark.parametrize("variable", ["CIRCUITPY_UF2", FEATHER_M0])
@pytest.mark.parametrize("value", ["[300]", '"hi"'])
def test_a_memory_that_is_not_bytes(boot, variable, value):
    files = face("text", f"now.memory = {value}")
    clock = boot(variable, settings=DIGITS | {"FACE": "mine, digits"}, files=files)
    clock.run(18)
    assert shows(clock.displays[0], 10, 12) and clock.console.count("Lightdial 1.") == 1
    assert ["faces/mine.py: now.memory" in line for line in complaints(clock)] == [True]


def test_a_face_that_spoils_the_clock_is_left_out_the_second_time(boot):
    files = face("text", 'if now.stamp > 1500: now.clock.ms = "x"')
    clock = boot(settings=DIGITS | {"FACE": "mine, digits"}, files=files)
    clock.run(30)
    assert shows(clock.displays[0], 10, 13) and clock.console.count("Lightdial 1.") == 3
    assert "faces/mine.py has stopped the clock" in clock.console


def test_each_kind_of_bad_coroutine_is_named_and_the_good_one_runs(boot):
    code = JOBS + "lightdial.run(good(), slow(), broken(), good)"
    clock = boot(settings=DIGITS, files={"code.py": code})
    clock.run_until(lambda: "good" in complaints(clock), limit_s=30, step_s=0.1)
    assert clock.chip.watchdog_timeouts == 1
    # The minute may be turning, and the display follows within a frame.
    clock.run_until(lambda: shows(clock.displays[0], 10, clock.circuit.rtc.time.minute), 0.2)
    for said in "slow did not await", "good is not a coroutine", "KeyError: a slip":
        assert said in clock.console
