"""Reads the displays and the console the way a person would."""

import re

from lightdial_tools.circuit import Snapshot

from .emulator import Emulator

RED, GREEN, BLUE = range(3)
_NOT_COMPLAINTS = re.compile(
    r"Lightdial \d|Alarms: |Auto-reload is on|code\.py output:|soft reboot|$"
)
_RELOAD = re.compile(r"Code done running\.\s+soft reboot")
# The Diffusion Clock's square digits have the shapes of seven-segment ones.
_SEGMENT_DOTS = {"a": (1, 1), "b": (2, 3), "c": (2, 6), "d": (1, 7), "e": (0, 6), "f": (0, 3)}
_SEGMENT_DOTS["g"] = (1, 4)
_DIGITS = ("abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg")
_DIGIT_COLUMNS = (3, 9, 13)
_TENS = {"..": "", ".#": "1", "#.": "2"}  # the sixth row of the two columns left for them


def complaints(clock: Emulator) -> list[str]:
    lines = _RELOAD.sub("", clock.console).splitlines()
    return [line for line in lines if not _NOT_COMPLAINTS.match(line)]


def is_lit(clock: Emulator) -> bool:
    """Whether any LED of the first display is on."""
    display = clock.displays[0]
    if "pixels" in display:
        return any(any(map(any, ring)) for ring in display.get("rings", [display["pixels"]]))
    return "#" in "".join(display["rows"]) if "rows" in display else any(display["segments"])


def hand(ring: Snapshot, channel: int) -> float | None:
    """Where a colour is brightest, from 0 to 60, or None if it is not lit."""
    levels = [pixel[channel] for pixel in ring["pixels"]]
    return 60 * levels.index(max(levels)) / len(levels) if any(levels) else None


def shows(display: Snapshot, hour: int, minute: int) -> bool:
    """Whether that time is on view: as `hands`, `diffusion` or `digits`, by the kind of display."""
    if "pixels" in display:
        innermost = display | {"pixels": display.get("rings", [display["pixels"]])[-1]}
        hours = hour % 12 * 5 + minute / 12
        return _points_at(innermost, BLUE, hours) and _points_at(display, RED, minute)
    text = _read_matrix(display["rows"]) if "rows" in display else display["text"]
    return text.replace(":", "").strip().zfill(4) == f"{hour:02}{minute:02}"


def _points_at(ring: Snapshot, channel: int, place: float) -> bool:
    seen, slack = hand(ring, channel), 0.6 * 60 / len(ring["pixels"])
    return seen is not None and abs((seen - place + 30) % 60 - 30) <= slack


def _read_matrix(rows: list[str]) -> str:
    rows = rows[max(len(rows) - 8, 0) // 2 :]  # A panel has its digits half way down.
    short = 16 - max(len(row[:16].rstrip(".")) for row in rows[1:8])  # three digits are centred
    rows = ["." * short + row for row in rows]
    text = _TENS.get(rows[5][:2], "?")
    for left in _DIGIT_COLUMNS:
        lit = "".join(name for name, (x, y) in _SEGMENT_DOTS.items() if rows[y][left + x] == "#")
        text += str(_DIGITS.index(lit)) if lit in _DIGITS else "?"
    return text
