"""HDSP-2000 packages behind their red glass."""

import functools

from lightdial_tools.circuit import Snapshot

from ..dots import MARGIN, colours
from ..light import AMBER, Colour
from ..scene import Look, Scene
from ..sketch import Sketch, circle, lamp

_DEEP_RED: Colour = (255, 24, 24)


def look(snapshot: Snapshot) -> Look:
    return Look(_packages(len(snapshot["rows"][0]) // 20), colours(snapshot, _DEEP_RED))


@functools.cache
def _packages(count: int) -> Scene:
    pitch, cell, height = 9, 66, 116
    width = 4 * cell
    sketch = Sketch(count * width + 2 * MARGIN, height + 2 * MARGIN + 16)
    y = MARGIN + 8 + height / 2
    for package in range(count):
        x = MARGIN + (package + 0.5) * width
        for pin in range(6):
            sketch.box((x + (pin - 2.5) * 38, y), 9, height + 34, "#6f5a2b", radius=3)
        sketch.box((x, y), width - 2, height, "#332a2c", radius=3)
        sketch.box((x, y), width - 6, height - 10, "#4a1417", radius=4)
        sketch.box((x, y), width - 9, height - 13, "#1c0507", radius=3)
        top, left = y - height / 2 + 7, x - width / 2 + 5
        glint = [(left + 30, top), (left + 110, top), (left + 66, top + 102), (left, top + 102)]
        sketch.polygon([*glint, (left, top + 70)], "#ffffff07")
    leds = []
    for row in range(7):
        for column in range(20 * count):
            character, across = divmod(column, 5)
            x = MARGIN + (character + 0.5) * cell + (across - 2) * pitch
            centre = x, y + (row - 3) * (pitch + 1)
            sketch.box(centre, 5, 5, "#2c0c0c", radius=1)
            leds.append(lamp(circle(centre, 3.6), softness=1.4))
    return Scene(sketch.drawing(), leds, [(4, 0.7), (14, 0.8)], AMBER)
