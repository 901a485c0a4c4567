"""The Matz module: four white digits and five dots on matte black."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import digits
from ..light import Colour, plain_led
from ..scene import Look, Scene
from ..sketch import Sketch

_WIDTH, _HEIGHT = 560, 256
_WHITE: Colour = (214, 230, 255)
_DIGITS_X = -152, -58, 66, 160
_DOTS = {"A": (-210, -27), "B": (-210, 27), "C": (4, -27), "D": (4, 27), "E": (214, 58)}


def look(snapshot: Snapshot) -> Look:
    scene, places = _module()
    colour = plain_led(_WHITE, snapshot["brightness"])
    colours = digits.colours(places, [*snapshot["segments"], snapshot["dots"]], colour)
    return Look(scene, colours)


@functools.cache
def _module() -> tuple[Scene, list[digits.Place]]:
    sketch = Sketch(_WIDTH, _HEIGHT)
    face = digits.Face((_WIDTH / 2, _HEIGHT / 2))
    sketch.box(face.middle, 484, 178, "#2a2b31", radius=6)
    sketch.box(face.middle, 480, 174, "#08080a", radius=5)
    dots = {name: face.dot(*at) for name, at in _DOTS.items()}
    places = digits.fit(sketch, [*map(face.seven, _DIGITS_X), dots])
    return Scene(sketch.drawing(), digits.lamps(places), [(5, 0.3), (18, 0.36)]), places
