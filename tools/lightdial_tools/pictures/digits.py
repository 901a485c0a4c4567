"""What the segment displays share: the outlines of slanted digits, lettered as in glyphs.py."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from .light import BLACK, Colour
from .shapes import Lamp, Point
from .sketch import Sketch, circle, lamp

Outlines = dict[str, list[Point]]
Place = dict[str, Lamp]

_GAP = 2
# Each bar's two ends, in half widths and half heights from the middle of its digit.
_SEVEN = {
    "a": (-1, -1, 1, -1), "b": (1, -1, 1, 0), "c": (1, 0, 1, 1), "d": (-1, 1, 1, 1),
    "e": (-1, 0, -1, 1), "f": (-1, -1, -1, 0), "g": (-1, 0, 1, 0),
}  # fmt: skip
_FOURTEEN = _SEVEN | {"g": (-1, 0, 0, 0), "i": (0, 0, 1, 0), "j": (0, -1, 0, 0), "m": (0, 0, 0, 1)}
_DIAGONALS = {"h": (-1, -1), "k": (1, -1), "l": (-1, 1), "n": (1, 1)}  # the corner that each is in


@dataclass(frozen=True)
class Face:
    """The front of a display. Places on it are measured from `middle`, before the slant."""

    middle: Point
    half_width: float = 29
    half_height: float = 58
    half_stroke: float = 7
    slant: float = 0.1

    def seven(self, x: float) -> Outlines:
        return {name: self._bar(x, ends) for name, ends in _SEVEN.items()}

    def fourteen(self, x: float) -> Outlines:
        bars = {name: self._bar(x, ends) for name, ends in _FOURTEEN.items()}
        return bars | {name: self._diagonal(x, *corner) for name, corner in _DIAGONALS.items()}

    def point(self, x: float) -> Outlines:
        """The decimal point of the digit at `x`."""
        return {"p": self.dot(x + self.half_width + 2.6 * self.half_stroke, self.half_height)}

    def colon(self, x: float) -> Outlines:
        return {"upper": self.dot(x, -27), "lower": self.dot(x, 27)}

    def dot(self, x: float, y: float) -> list[Point]:
        return circle(self._place(x, y), self.half_stroke + 0.5)

    def _place(self, x: float, y: float) -> Point:
        return self.middle[0] + x - self.slant * y, self.middle[1] + y

    def _bar(self, digit_x: float, ends: tuple[int, int, int, int]) -> list[Point]:
        """A bar with pointed ends."""
        x0, y0 = digit_x + ends[0] * self.half_width, ends[1] * self.half_height
        x1, y1 = digit_x + ends[2] * self.half_width, ends[3] * self.half_height
        half = self.half_stroke
        length, tip = x1 - x0 + y1 - y0, _GAP + half
        outline = [
            (_GAP, 0), (tip, -half), (length - tip, -half),
            (length - _GAP, 0), (length - tip, half), (tip, half),
        ]  # fmt: skip
        if x0 == x1:
            outline = [(across, along) for along, across in outline]
        return [self._place(x0 + x, y0 + y) for x, y in outline]

    def _diagonal(self, digit_x: float, right: int, down: int) -> list[Point]:
        near, half = self.half_stroke + _GAP, self.half_stroke
        far_x, far_y = self.half_width - near, self.half_height - near
        outline = [
            (near, near), (near + half, near), (far_x, far_y - 2.4 * half),
            (far_x, far_y), (far_x - half, far_y), (near, near + 2.4 * half),
        ]  # fmt: skip
        return [self._place(digit_x + right * x, down * y) for x, y in outline]


def fit(sketch: Sketch, places: Iterable[Outlines]) -> list[Place]:
    """Draw the segments unlit, and return their lamps."""
    fitted = []
    for place in places:
        for outline in place.values():
            sketch.polygon(outline, "#17171b")
        fitted.append({name: lamp(outline, 2.5) for name, outline in place.items()})
    return fitted


def lamps(places: Sequence[Place]) -> list[Lamp]:
    return [segment for place in places for segment in place.values()]


def colours(places: Sequence[Place], lit: Sequence[Collection[str]], on: Colour) -> list[Colour]:
    """For each of `lamps(places)`, given the names that are lit in each place."""
    pairs = zip(places, lit, strict=True)
    return [on if name in names else BLACK for place, names in pairs for name in place]


def colons(dots: str) -> list[tuple[str, ...]]:
    """A snapshot's `dots`, as the names that are lit in each of `Face.colon`'s places."""
    return [("upper", "lower") if dot == ":" else () for dot in dots]
