"""The common TM1637 modules: small red digits on a blue board, with a header at one end."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import digits
from ..light import AMBER, RED, plain_led
from ..scene import Look, Scene
from ..sketch import TIN, Sketch

_HEIGHT = 350
_DIGITS_X = {4: (-165, -60, 56, 161), 6: (-270, -164, -58, 48, 154, 260)}
_PITCH = 106


def look(snapshot: Snapshot) -> Look:
    has_points = snapshot["variant"] == "points"
    scene, places = _module(len(snapshot["segments"]), has_points)
    names = [*snapshot["segments"], *([] if has_points else digits.colons(snapshot["dots"]))]
    colours = digits.colours(places, names, plain_led(RED, snapshot["brightness"]))
    return Look(scene, colours)


@functools.cache
def _module(count: int, has_points: bool) -> tuple[Scene, list[digits.Place]]:
    glass = count * _PITCH + 40  # its width
    sketch = Sketch(glass + 216, _HEIGHT)
    x, y = middle = glass / 2 + 108, _HEIGHT / 2
    for pin in range(4):
        sketch.box((x + glass / 2 + 68, y + (pin - 1.5) * 34), 60, 8, TIN, radius=3)
    sketch.box(middle, glass + 126, 290, "#0f2147", radius=16)
    for across in -1, 1:
        for down in -1, 1:
            sketch.hole((x + across * (glass / 2 + 30), y + down * 113), 20, TIN)
    for pin in range(4):
        sketch.disc((x + glass / 2 + 40, y + (pin - 1.5) * 34), 10, TIN)
    sketch.box(middle, glass, 200, "#3a3b41", radius=3)
    sketch.box(middle, glass - 6, 194, "#08080a", radius=2)
    face = digits.Face(middle)
    if has_points:
        places = digits.fit(sketch, (face.seven(x) | face.point(x) for x in _DIGITS_X[count]))
    else:
        places = digits.fit(sketch, [*map(face.seven, _DIGITS_X[count]), face.colon(-2)])
    return Scene(sketch.drawing(), digits.lamps(places), [(5, 0.4), (18, 0.5)], AMBER), places
