"""A NeoPixel ring: white 5050 LEDs, each with its capacitor, on a narrow black board."""

import functools
import math

from lightdial_tools.circuit import Snapshot

from ..rings import MIDDLE, SIZE, bar, bare_leds, colours
from ..scene import Look, Scene
from ..sketch import HOLE, RESIN, TIN, Sketch, circle, lamp, turned

_OUTER = 176


def look(snapshot: Snapshot) -> Look:
    return Look(_ring(len(snapshot["pixels"])), colours(snapshot))


@functools.cache
def _ring(count: int) -> Scene:
    side = min(46, 0.66 * math.tau * _OUTER / (count + 4))
    half_band = max(0.8 * side, 8)
    orbit = _OUTER - half_band
    inner = orbit - half_band
    sketch = Sketch(SIZE, SIZE)
    for radius, fill in (
        (_OUTER, "#2b2d35"), (_OUTER - 1, "#050506"), (inner + 1, "#2b2d35"), (inner, HOLE)
    ):  # fmt: skip
        sketch.disc(MIDDLE, radius, fill)
    lamps = []
    for led in range(count):
        turns, between = led / count, (led + 0.5) / count
        sketch.polygon(bar(between, orbit, 0.15 * side, 0.42 * side), TIN)
        sketch.polygon(bar(between, orbit, 0.16 * side, 0.24 * side), "#4a3a25")
        for pad in -0.32, 0.32:
            sketch.polygon(bar(turns, orbit, 0.2 * side, 1.2 * side, aside=pad * side), TIN)
        sketch.polygon(bar(turns, orbit, side, side), "#45464d")
        centre = turned(MIDDLE, (0, orbit), turns)
        sketch.disc(centre, 0.41 * side, "#26262b")
        sketch.polygon(bar(turns, orbit, 0.2 * side, 0.16 * side), RESIN)
        lamps.append(lamp(circle(centre, max(0.43 * side, 1.5)), softness=0.2 * side))
    return bare_leds(sketch.drawing(), lamps)
