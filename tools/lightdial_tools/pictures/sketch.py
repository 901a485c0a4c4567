"""Builds a drawing, shape by shape."""

import math
from collections.abc import Iterable, Sequence

from . import letters
from .light import ROOM
from .shapes import Box, Drawing, Lamp, Line, Point, Polygon, Shape

GOLD, TIN, RESIN, HOLE = "#7d6532", "#5b5e66", "#101013", "#0d0e12"
OPEN, SHUT = "#ffffff", "#000000"  # the fills of a mask


class Sketch:
    def __init__(self, width: int, height: int, mask: bool = False) -> None:
        self._blank = Drawing(width, height, SHUT if mask else f"#{bytes(ROOM).hex()}", ())
        self._shapes: list[Shape] = []

    def disc(self, centre: Point, radius: float, fill: str) -> None:
        self.box(centre, 2 * radius, 2 * radius, fill, radius)

    def hole(self, centre: Point, radius: float, plating: str) -> None:
        self.disc(centre, radius, plating)
        self.disc(centre, 0.62 * radius, HOLE)

    def box(self, centre: Point, width: float, height: float, fill: str, radius: float = 0) -> None:
        lengths = centre[0] - width / 2, centre[1] - height / 2, width, height, radius
        left, top, width, height, radius = map(_rounded, lengths)
        self._shapes.append(Box(left, top, width, height, radius, fill))

    def polygon(self, points: Iterable[Point], fill: str) -> None:
        self._shapes.append(Polygon(_path(points), fill))

    def line(self, points: Iterable[Point], width: float, fill: str) -> None:
        self._shapes.append(Line(_path(points), _rounded(width), fill))

    def text(self, letter: str, centre: Point, height: float, fill: str) -> None:
        """One capital or digit."""
        scale = height / (letters.HEIGHT + letters.PEN)
        for stroke in letters.strokes(letter):
            points = ((centre[0] + x * scale, centre[1] + y * scale) for x, y in stroke)
            self.line(points, letters.PEN * scale, fill)

    def drawing(self) -> Drawing:
        return self._blank._replace(shapes=tuple(self._shapes))


def _rounded(length: float) -> float:
    """So that lamps of one outline are equal, and a page is sent no needless digits."""
    return round(length, 2)


def _path(points: Iterable[Point]) -> tuple[Point, ...]:
    return tuple((_rounded(x), _rounded(y)) for x, y in points)


def circle(centre: Point, radius: float) -> list[Point]:
    return [turned(centre, (0, radius), step / 24) for step in range(24)]


def turned(centre: Point, offset: Point, turns: float) -> Point:
    """The point that is (right, up) from the centre, after the page is turned clockwise."""
    right, up = offset
    sine, cosine = math.sin(math.tau * turns), math.cos(math.tau * turns)
    return centre[0] + right * cosine + up * sine, centre[1] + right * sine - up * cosine


def lamp(outline: Sequence[Point], softness: float) -> Lamp:
    """A lamp of this outline, whose centre fades out over `softness` pixels before the edge."""
    xs, ys = zip(*outline, strict=True)
    margin = math.ceil(2 * softness) + 1
    left, top = int(min(xs)) - margin, int(min(ys)) - margin
    sketch = Sketch(int(max(xs)) - left + margin, int(max(ys)) - top + margin, mask=True)
    sketch.polygon(((x - left, y - top) for x, y in outline), OPEN)
    return Lamp((left, top), sketch.drawing(), softness)
