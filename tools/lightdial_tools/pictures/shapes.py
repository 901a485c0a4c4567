"""The few shapes that every picture is made of. Lengths are in pixels, from the top left.

A fill is "#rrggbb", or "#rrggbbaa" to let what is under it show through.
"""

from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float
    radius: float  # of its corners
    fill: str


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Line(NamedTuple):
    """Its ends and bends are round."""

    points: tuple[Point, ...]
    width: float
    fill: str


Shape = Box | Polygon | Line


class Drawing(NamedTuple):
    """Shapes, each over the one before. A mask is a drawing in white on black."""

    width: int
    height: int
    ground: str
    shapes: tuple[Shape, ...]


class Lamp(NamedTuple):
    """One LED. When bright its centre looks nearly white, unless it has no softness."""

    corner: tuple[int, int]
    mask: Drawing
    softness: float  # how far from its edge the centre fades out

    def moved(self, right: int, down: int) -> "Lamp":
        return self._replace(corner=(self.corner[0] + right, self.corner[1] + down))
