"""Seven-segment digits with a length of WS2812 or SK6812 strip behind each segment."""

import itertools
from collections.abc import Iterator

from .. import glyphs
from ..harness import Harness
from ..hookup import Hookup, Spot
from ..map_files import segment_leds
from ..pins import Settings
from ..snapshot import Snapshot
from ..ws2812 import Strip, strip_hookup

_LETTERS = "abcdefg"
_COLONS = "colon", "colon2"
# The ends of each segment, in a digit that is one wide and two high.
_ENDS = {
    "a": (0, 1), "b": (1, 1 + 1j), "c": (1 + 1j, 1 + 2j), "d": (1 + 2j, 2j), "e": (2j, 1j),
    "f": (1j, 0), "g": (1j, 1 + 1j),
}  # fmt: skip
_PITCH, _COLON_WIDTH = 1.6, 0.6


class StripDigits(Strip):
    def __init__(self, harness: Harness) -> None:
        settings = harness.settings
        self._digits, parts = _build(settings)
        skip = settings["STRIPDIGITS_SKIP"]
        self._leds = {name: [skip + led for led in leds] for name, leds in parts.items()}
        count = 1 + max(itertools.chain([0], *self._leds.values()))
        super().__init__(harness, settings["STRIPDIGITS_PIN"], count, settings["STRIPDIGITS_ORDER"])

    def snapshot(self) -> Snapshot:
        colours = self.colours
        parts = {name: self.mixed(colours, leds) for name, leds in self._leds.items() if leds}
        lit = {name for name, colour in parts.items() if any(colour)}
        segments = [
            "".join(letter for letter in _LETTERS if f"{digit + 1}{letter}" in lit)
            for digit in range(self._digits)
        ]
        dots = "".join(" :"[name in lit] for name in _COLONS[: self._digits // 2 - 1])
        text = "".join(
            glyphs.read(segments[2 * pair : 2 * pair + 2], glyphs.SEVEN, colon == ":")
            for pair, colon in enumerate(dots + " ")
        )
        return {
            "kind": "stripdigits",
            "text": text,
            "segments": segments,
            "dots": dots,
            "parts": parts,
            "brightness": self.brightness,
        }


def _build(settings: Settings) -> tuple[int, dict[str, list[int]]]:
    """How many digits it has, and the LEDs behind each part."""
    parts = segment_leds(settings)
    digits = 6 if any(name[0] in "56" for name in parts) else 4
    if 2 * len(parts.keys() - _COLONS) >= digits * len(_LETTERS):
        return digits, {name: parts[name] for name in parts if name != "colon2" or digits == 6}

    digits = settings["STRIPDIGITS_DIGITS"]
    names = ["1", "2", "colon", "3", "4", "colon2", "5", "6"][: digits + digits // 2 - 1]
    leds, parts = itertools.count(), {}
    for name in reversed(names) if settings["STRIPDIGITS_REVERSED"] else names:
        if name in _COLONS:
            parts[name] = list(itertools.islice(leds, settings["STRIPDIGITS_COLON_LEDS"]))
            continue
        for letter in settings["STRIPDIGITS_SEGMENTS"]:
            parts[name + letter] = list(
                itertools.islice(leds, settings["STRIPDIGITS_SEGMENT_LEDS"])
            )
    return digits, parts


def _spots(parts: dict[str, list[int]]) -> Iterator[tuple[int, Spot]]:
    """Where each LED is. A length of strip may lie either way, so it runs on from the last."""
    laid = sorted((min(leds), name) for name, leds in parts.items() if leds)
    lines = [_line(name) for _, name in laid]
    last = complex(-1)
    for (_, name), (start, end), following in zip(laid, lines, [*lines[1:], ()], strict=False):
        if last in (start, end):
            is_backwards = last == end
        else:
            is_backwards = start in following or (name in _COLONS and last.imag > 1)
        start, last = (end, start) if is_backwards else (start, end)
        for step, led in enumerate(sorted(parts[name]), 1):
            spot = start + (last - start) * step / (len(parts[name]) + 1)
            yield led, (spot.real, spot.imag)


def _line(name: str) -> tuple[complex, complex]:
    if name in _COLONS:
        middle = (_COLONS.index(name) + 1) * (2 * _PITCH + _COLON_WIDTH) - _COLON_WIDTH
        return complex(middle, -0.2), complex(middle, 2.2)
    digit = int(name[0]) - 1
    left = digit * _PITCH + digit // 2 * _COLON_WIDTH
    return left + _ENDS[name[1]][0], left + _ENDS[name[1]][1]


def wire(harness: Harness, number: int) -> StripDigits:
    return StripDigits(harness)


def hookup(settings: Settings) -> Hookup:
    digits, parts = _build(settings)
    spots = dict(_spots(parts))
    places = [spots.get(led) for led in range(max(spots, default=0) + 1)]
    return strip_hookup(
        f"LED strip for {digits} digits, {len(places)} LEDs",
        settings["STRIPDIGITS_PIN"],
        settings["STRIPDIGITS_ORDER"],
        settings["STRIPDIGITS_SKIP"],
        places,
    )
