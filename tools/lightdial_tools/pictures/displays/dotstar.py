"""The Tiny Colour Watch's board, on its strap."""

import functools
import math

from lightdial_tools.circuit import Snapshot

from ..rings import MIDDLE, SIZE, bar, bare_leds, colours
from ..scene import Look, Scene
from ..sketch import GOLD, RESIN, TIN, Sketch, circle, lamp, turned


def look(snapshot: Snapshot) -> Look:
    return Look(_watch(len(snapshot["pixels"])), colours(snapshot))


@functools.cache
def _watch(count: int) -> Scene:
    sketch = Sketch(SIZE, SIZE)
    sketch.box(MIDDLE, 150, SIZE - 12, "#17181d", radius=14)
    for y in range(18, SIZE - 18, 13):
        for x in MIDDLE[0] - 63, MIDDLE[0] + 63:
            sketch.line([(x, y), (x, y + 7)], 1.4, "#2f313a")
    for radius, fill in (190, "#08080b"), (186, "#3b2b52"), (184, "#1e1430"):
        sketch.disc(MIDDLE, radius, fill)
    orbit = 146
    for radius in orbit - 9, orbit + 9:
        track = [turned(MIDDLE, (0, radius), step / 90) for step in range(91)]
        sketch.line(track, 2.4, "#2c1e45")
    _watch_parts(sketch)

    side = min(42, 0.72 * math.tau * orbit / count)
    lamps = []
    for led in range(count):
        turns = led / count
        for pad in -0.3, 0, 0.3:
            sketch.polygon(bar(turns, orbit + pad * side, 1.2 * side, 0.16 * side), GOLD)
        sketch.polygon(bar(turns, orbit, side, side), "#3d3d45")
        sketch.polygon(bar(turns, orbit, 0.92 * side, 0.92 * side), "#2f2f36")
        centre = turned(MIDDLE, (0, orbit), turns)
        sketch.disc(centre, 0.4 * side, "#1d1d22")
        sketch.polygon(bar(turns, orbit, 0.2 * side, 0.14 * side), "#0e0e11")
        lamps.append(lamp(circle(centre, max(0.41 * side, 1.5)), softness=0.2 * side))
    return bare_leds(sketch.drawing(), lamps)


def _watch_parts(sketch: Sketch) -> None:
    """The microcontroller, the crystal and the button, with their tracks."""
    x, y = MIDDLE
    for side in -1, 1:
        for row in -21, -7, 7, 21:
            bend, end = (x + side * 62, y + row), (x + side * 88, y + row * 2.3)
            sketch.line([(x, y + row), bend, end], 2.4, "#2c1e45")
            sketch.disc(end, 3.4, GOLD)
            sketch.disc(end, 1.5, RESIN)
            sketch.box((x + side * 33, y + row), 18, 6, TIN, radius=1)
    sketch.box(MIDDLE, 54, 60, "#24242a", radius=4)
    sketch.box(MIDDLE, 50, 56, RESIN, radius=3)
    sketch.disc((x - 16, y - 19), 3, "#26262c")
    sketch.box((x, y - 68), 58, 10, GOLD, radius=1)
    sketch.box((x, y - 68), 46, 17, "#484b53", radius=8)
    sketch.box((x, y + 72), 50, 9, GOLD, radius=1)
    sketch.box((x, y + 72), 38, 30, "#484b53", radius=4)
    sketch.disc((x, y + 72), 10, RESIN)
