"""The faces that play with the digits, on a Pico with no native code."""

import pytest

from lightdial_emulator.reading import complaints
from watching import utc

pytestmark = pytest.mark.firmware

# The frames that each asks for in a second. `blocks` is busy only as a minute starts.
FRAMES = {"stacked": 1, "blocks": 17, "rally": 25, "morph": 9, "analog": 1, "binary": 1}


def test_each_face_draws_every_frame_that_it_asks_for(boot):
    settings = {"DISPLAY": "panel", "FACE": ", ".join(FRAMES)}
    clock = boot("CIRCUITPY_UF2", None, settings, at=utc("2026-12-18T20:07:57"))
    rtc, panel = clock.circuit.rtc, clock.circuit.panel
    clock.run_until(lambda: rtc.time.minute == 8, step_s=0.1)
    drawn = {}
    for name in FRAMES:
        clock.run(0.97 - rtc.time.microsecond / 1e6)
        before = panel.frames
        clock.run(1)
        drawn[name] = panel.frames - before
        clock.press()
        clock.run(1.2)
    assert (drawn, complaints(clock)) == (FRAMES, [])
