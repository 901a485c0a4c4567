"""What the tests of board code share: reading a simulated clock, and working its buttons."""

from datetime import UTC, datetime

from lightdial_emulator.reading import complaints, hand, is_lit, shows

__all__ = ["complaints", "hand", "is_lit", "shows"]

RED, GREEN, BLUE = range(3)
USUAL_HANDS = {"FACE": "hands", "PALETTE": None, "MARKS": None}  # which `shows` can read
DIGITS = {"DISPLAY": "segments", "FACE": "digits"}
USUAL = {
    "dotstar": {"DISPLAY": "dotstar", "FACE": "hands"},
    "matrix": {"DISPLAY": "matrix", "FACE": "diffusion"},
    "segments": DIGITS,
}


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def face(canvas, body, top=""):
    """The files for a face named `mine`, whose `draw(c, now)` has this body."""
    return {"faces/mine.py": f'CANVAS = "{canvas}"\n{top}\ndef draw(c, now):\n    {body}\n'}


def text(sim, index=0):
    return sim.displays[index]["text"]


def lit(sim, channel):
    """The LEDs of the first ring that have any of a colour."""
    return [led for led, pixel in enumerate(sim.displays[0]["pixels"]) if pixel[channel]]


def click(sim, button=0, times=1):
    for _ in range(times):
        sim.press(button)
        sim.run(0.3)


def hold(sim, button=0, seconds=1):
    sim.press(button, length=seconds)
    sim.run(seconds + 0.2)


def run_to(sim, seconds):
    sim.run(seconds - sim.now_ns / 1e9)


def error_s(sim):
    """How far the board's own idea of the time is ahead of its RTC's."""
    sim.send("time?\n")
    sim.run(0.1)  # the first answer is slow
    sim.receive()
    sim.send("time?\n")
    while b"\n" not in (reply := sim.receive()):
        sim.run(0.001)
    _, day, ms, *_ = reply.split()
    return int(day) * 86_400 + int(ms) / 1000 - sim.circuit.rtc.time.timestamp()
