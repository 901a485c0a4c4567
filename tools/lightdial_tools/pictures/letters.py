"""Capitals and digits as strokes of a round pen, so that pictures need no font.

Each is drawn about its own middle, from -10 at the top to 10 at the foot.
"""

import math
import unicodedata

from .shapes import Point

HEIGHT, PEN = 20, 3.2
_DEGREES_A_STEP = 12

Stroke = list[Point]


def strokes(letter: str) -> list[Stroke]:
    """A small letter is drawn as its capital, and one that is not known here as an empty box."""
    plain, *accents = list(unicodedata.normalize("NFD", letter.upper()))
    if plain not in _LETTERS or not set(accents) <= set(_ACCENTS):
        return _UNKNOWN
    return _LETTERS[plain] + [stroke for accent in accents for stroke in _ACCENTS[accent]]


def _through(*numbers: float) -> Stroke:
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _arc(x: float, y: float, across: float, down: float, start: int, end: int) -> Stroke:
    """Part of an ellipse, between two angles in degrees clockwise from the top."""
    steps = math.ceil(abs(end - start) / _DEGREES_A_STEP)
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    return [(x + across * math.sin(angle), y - down * math.cos(angle)) for angle in angles]


def _dot(x: float, y: float) -> Stroke:
    return _arc(x, y, 0.2, 0.2, 0, 360)


_O = _arc(0, 0, 9, 10.2, 0, 360)
_P = _through(-6, 10, -6, -10) + _arc(1, -4.5, 5.5, 5.5, 0, 180) + _through(-6, 1)
_SIX = _arc(0, 4, 6, 6, -60, 300) + _through(2.5, -10)
_UNKNOWN = [_through(-6, -10, 6, -10, 6, 10, -6, 10, -6, -10)]
_LETTERS: dict[str, list[Stroke]] = {
    " ": [],
    "A": [_through(-8.5, 10, 0, -10, 8.5, 10), _through(-5.7, 4, 5.7, 4)],
    "B": [
        _through(-6, 10, -6, -10) + _arc(1, -5.3, 4.7, 4.7, 0, 180),
        _through(-6, -0.6) + _arc(1.5, 4.7, 5.3, 5.3, 0, 180) + _through(-6, 10),
    ],
    "C": [_arc(1, 0, 9, 10.2, 42, -222)],
    "D": [_through(-7, 10, -7, -10) + _arc(-1.5, 0, 9, 10, 0, 180) + _through(-7, 10)],
    "E": [_through(6, -10, -5.5, -10, -5.5, 10, 6, 10), _through(-5.5, -0.3, 4.5, -0.3)],
    "F": [_through(6, -10, -5, -10, -5, 10), _through(-5, 0, 4.5, 0)],
    "G": [_arc(0, 0, 9, 10.2, 42, -264) + _through(1.5, 1)],
    "H": [_through(-7, -10, -7, 10), _through(7, -10, 7, 10), _through(-7, 0, 7, 0)],
    "I": [_through(0, -10, 0, 10)],
    "J": [_through(4.5, -10) + _arc(-0.5, 5, 5, 5.2, 90, 255)],
    "K": [_through(-6, -10, -6, 10), _through(6, -10, -6, 3), _through(-1.5, -1.6, 7, 10)],
    "L": [_through(-5, -10, -5, 10, 6, 10)],
    "M": [_through(-9, 10, -9, -10, 0, 5, 9, -10, 9, 10)],
    "N": [_through(-7, 10, -7, -10, 7, 10, 7, -10)],
    "O": [_O],
    "P": [_P],
    "Q": [_O, _through(2.5, 4, 9, 11)],
    "R": [_P, _through(0.5, 1, 6.5, 10)],
    "S": [_arc(0, -5.2, 5.8, 5, 60, -165) + _arc(0, 5, 6.3, 5.2, 15, 245)],
    "T": [_through(-7.5, -10, 7.5, -10), _through(0, -10, 0, 10)],
    "U": [_through(7, -10) + _arc(0, 3.2, 7, 7, 90, 270) + _through(-7, -10)],
    "V": [_through(-8, -10, 0, 10, 8, -10)],
    "W": [_through(-11.5, -10, -6, 10, 0, -8, 6, 10, 11.5, -10)],
    "X": [_through(-7, -10, 7, 10), _through(7, -10, -7, 10)],
    "Y": [_through(-7.5, -10, 0, 1.5, 7.5, -10), _through(0, 1.5, 0, 10)],
    "Z": [_through(-6.5, -10, 6.5, -10, -7, 10, 7, 10)],
    "0": [_arc(0, 0, 6.5, 10.2, 0, 360)],
    "1": [_through(-4, -6.5, 1.5, -10, 1.5, 10)],
    "2": [_arc(0, -4.7, 5.7, 5.5, -75, 130) + _through(-6, 10, 6, 10)],
    "3": [_arc(0, -5.4, 5.2, 4.8, -65, 180) + _arc(0, 4.8, 6, 5.4, 0, 250)],
    "4": [_through(3, 10, 3, -10, -7, 5, 7, 5)],
    "5": [_through(5, -10, -4, -10) + _arc(-0.3, 3.8, 6.4, 6.4, -48, 240)],
    "6": [_SIX],
    "7": [_through(-6, -10, 6, -10, -2.5, 10)],
    "8": [_arc(0, -5.4, 5, 4.8, 0, 360), _arc(0, 4.8, 6, 5.4, 0, 360)],
    "9": [[(-x, -y) for x, y in _SIX]],
    "'": [_through(0.5, -10, -0.5, -4)],
    "-": [_through(-4, 1, 4, 1)],
    "+": [_through(-6, 0, 6, 0), _through(0, -6, 0, 6)],
    "/": [_through(4, -10, -4, 10)],
    ".": [_dot(0, 9.5)],
    ":": [_dot(0, -4), _dot(0, 6)],
    "!": [_through(0, -10, 0, 3), _dot(0, 9.5)],
    "?": [_arc(0, -5.2, 5, 5, -70, 180) + _through(0, 3), _dot(0, 9.5)],
}
_ACCENTS: dict[str, list[Stroke]] = {
    "\N{COMBINING GRAVE ACCENT}": [_through(-2.5, -16, 1.5, -14.5)],
    "\N{COMBINING ACUTE ACCENT}": [_through(2.5, -16, -1.5, -14.5)],
    "\N{COMBINING CIRCUMFLEX ACCENT}": [_through(-3.5, -14.3, 0, -16, 3.5, -14.3)],
    "\N{COMBINING TILDE}": [_through(-4.5, -14.5, -2, -15.7, 2, -14.5, 4.5, -15.7)],
    "\N{COMBINING DIAERESIS}": [_dot(-3.7, -14.7), _dot(3.7, -14.7)],
    "\N{COMBINING RING ABOVE}": [_dot(0, -14.7)],
    "\N{COMBINING CEDILLA}": [_through(1, 10.5, 2, 13.5, -0.5, 15)],
}
