"""The Matz module: four white digits and five dots on matte black."""

import functools

from PIL import Image

from lightdial_tools.circuit import Snapshot

from .light import Colour, Lamp, light_up, plain_led
from .sketch import Point, Sketch, circle, lamp

_WIDTH, _HEIGHT = 560, 256
_WHITE: Colour = (214, 230, 255)
_SLANT = 0.1
_HALF_WIDTH, _HALF_HEIGHT, _HALF_STROKE, _GAP = 29, 58, 7, 2

# Everything is measured from the middle of the face, before the slant.
_DIGITS_X = -152, -58, 66, 160
_DOTS = {"A": (-210, -27), "B": (-210, 27), "C": (4, -27), "D": (4, 27), "E": (214, 58)}
# Each segment's two ends, in half widths and half heights from the middle of its digit.
_SEGMENTS = {
    "a": (-1, -1, 1, -1), "b": (1, -1, 1, 0), "c": (1, 0, 1, 1), "d": (-1, 1, 1, 1),
    "e": (-1, 0, -1, 1), "f": (-1, -1, -1, 0), "g": (-1, 0, 1, 0),
}  # fmt: skip


def module(snapshot: Snapshot) -> Image.Image:
    body, places = _module()
    colour = plain_led(_WHITE, snapshot["brightness"])
    lit = [
        (lamps[name], colour)
        for lamps, names in zip(places, [*snapshot["segments"], snapshot["dots"]], strict=True)
        for name in names
    ]
    return light_up(body, lit, (5, 0.3), (18, 0.36))


def _place(x: float, y: float) -> Point:
    return _WIDTH / 2 + x - _SLANT * y, _HEIGHT / 2 + y


def _segment(digit_x: int, ends: tuple[int, int, int, int]) -> list[Point]:
    """A bar with pointed ends."""
    x0, y0 = digit_x + ends[0] * _HALF_WIDTH, ends[1] * _HALF_HEIGHT
    x1, y1 = digit_x + ends[2] * _HALF_WIDTH, ends[3] * _HALF_HEIGHT
    length, tip = x1 - x0 + y1 - y0, _GAP + _HALF_STROKE
    outline = [
        (_GAP, 0), (tip, -_HALF_STROKE), (length - tip, -_HALF_STROKE),
        (length - _GAP, 0), (length - tip, _HALF_STROKE), (tip, _HALF_STROKE),
    ]  # fmt: skip
    if x0 == x1:
        outline = [(across, along) for along, across in outline]
    return [_place(x0 + x, y0 + y) for x, y in outline]


@functools.cache
def _module() -> tuple[Image.Image, list[dict[str, Lamp]]]:
    sketch = Sketch(_WIDTH, _HEIGHT)
    middle = _place(0, 0)
    sketch.box(middle, 484, 178, "#2a2b31", radius=6)
    sketch.box(middle, 480, 174, "#08080a", radius=5)
    outlines = [{name: _segment(x, ends) for name, ends in _SEGMENTS.items()} for x in _DIGITS_X]
    outlines.append({name: circle(_place(*at), 7.5) for name, at in _DOTS.items()})
    for place in outlines:
        for outline in place.values():
            sketch.polygon(outline, "#17171b")
    lamps = [{name: lamp(shape, 2.5) for name, shape in place.items()} for place in outlines]
    return sketch.image(), lamps
