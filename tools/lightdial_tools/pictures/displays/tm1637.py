"""The common TM1637 module: four small red digits on a blue board, with a header at one end."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import digits
from ..light import AMBER, RED, plain_led
from ..scene import Look, Scene
from ..sketch import TIN, Sketch

_WIDTH, _HEIGHT = 680, 350
_DIGITS_X = -165, -60, 56, 161


def look(snapshot: Snapshot) -> Look:
    has_points = snapshot["variant"] == "points"
    scene, places = _module(has_points)
    names = [*snapshot["segments"], *([] if has_points else digits.colons(snapshot["dots"]))]
    colours = digits.colours(places, names, plain_led(RED, snapshot["brightness"]))
    return Look(scene, colours)


@functools.cache
def _module(has_points: bool) -> tuple[Scene, list[digits.Place]]:
    sketch = Sketch(_WIDTH, _HEIGHT)
    x, y = middle = _WIDTH / 2, _HEIGHT / 2
    for pin in range(4):
        sketch.box((x + 300, y + (pin - 1.5) * 34), 60, 8, TIN, radius=3)
    sketch.box(middle, 590, 290, "#0f2147", radius=16)
    for across in -1, 1:
        for down in -1, 1:
            sketch.hole((x + across * 262, y + down * 113), 20, TIN)
    for pin in range(4):
        sketch.disc((x + 272, y + (pin - 1.5) * 34), 10, TIN)
    sketch.box(middle, 464, 200, "#3a3b41", radius=3)
    sketch.box(middle, 458, 194, "#08080a", radius=2)
    face = digits.Face(middle)
    if has_points:
        places = digits.fit(sketch, (face.seven(x) | face.point(x) for x in _DIGITS_X))
    else:
        places = digits.fit(sketch, [*map(face.seven, _DIGITS_X), face.colon(-2)])
    return Scene(sketch.drawing(), digits.lamps(places), [(5, 0.4), (18, 0.5)], AMBER), places
