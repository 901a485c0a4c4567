"""Adafruit's backpacks: red 7-segment digits, or amber 14-segment ones, on a dark blue board."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import digits
from ..light import AMBER, RED, Colour, plain_led
from ..scene import Look, Scene
from ..sketch import GOLD, TIN, Sketch

_BOARD_WIDTH, _HEIGHT, _MARGIN = 500, 330, 30
_YELLOW: Colour = (255, 150, 16)
_SEVEN_X, _FOURTEEN_X = (-186, -78, 68, 176), (-188, -66, 56, 178)


def look(snapshot: Snapshot) -> Look:
    alphanumeric = snapshot["variant"] == "14"
    scene, places = _backpacks(len(snapshot["segments"]) // 4, alphanumeric)
    colour = plain_led(_YELLOW if alphanumeric else RED, snapshot["brightness"])
    names = [*snapshot["segments"], *digits.colons(snapshot["dots"])]
    return Look(scene, digits.colours(places, names, colour))


@functools.cache
def _backpacks(count: int, alphanumeric: bool) -> tuple[Scene, list[digits.Place]]:
    sketch = Sketch(count * _BOARD_WIDTH + 2 * _MARGIN, _HEIGHT)
    characters, colons = [], []
    for board in range(count):
        x, y = middle = _MARGIN + (board + 0.5) * _BOARD_WIDTH, _HEIGHT / 2
        sketch.box(middle, _BOARD_WIDTH - 3, 270, "#101c33", radius=22)
        for across in -1, 1:
            for down in -1, 1:
                sketch.hole((x + across * 224, y + down * 113), 14, GOLD)
        for pin in range(4):
            sketch.hole((x + (pin - 1.5) * 25, y - 116), 8, TIN)
        sketch.box(middle, _BOARD_WIDTH - 3, 188, "#2a2b31", radius=3)
        sketch.box(middle, _BOARD_WIDTH - 7, 184, "#08080a", radius=2)
        if alphanumeric:
            face = digits.Face(middle, half_width=37, half_height=62, half_stroke=5)
            characters += [face.fourteen(x) | face.point(x) for x in _FOURTEEN_X]
        else:
            face = digits.Face(middle)
            characters += [face.seven(x) | face.point(x) for x in _SEVEN_X]
            colons.append(face.colon(-3))
    places = digits.fit(sketch, characters + colons)
    return Scene(sketch.drawing(), digits.lamps(places), [(5, 0.4), (18, 0.5)], AMBER), places
