"""NeoPixel rings: white 5050 LEDs, each with its capacitor, on a narrow black board."""

import functools
import math

from lightdial_tools.circuit import Snapshot

from ..light import rgb_led
from ..rings import MIDDLE, SIZE, bar, bare_leds
from ..scene import Look, Scene
from ..shapes import Lamp
from ..sketch import HOLE, RESIN, TIN, Sketch, circle, lamp, turned

_OUTER = 176


def look(snapshot: Snapshot) -> Look:
    rings = snapshot.get("rings", [snapshot["pixels"]])
    return Look(_rings(*map(len, rings)), [rgb_led(pixel) for ring in rings for pixel in ring])


@functools.cache
def _rings(*counts: int) -> Scene:
    """From the outside in. All have LEDs of one size, as closely set as the room allows."""
    side = min(46, 0.66 * math.tau * _OUTER / (counts[0] + 4), _OUTER / (1.8 * len(counts)))
    half_band = max(0.8 * side, 8 / len(counts))
    sketch, lamps = Sketch(SIZE, SIZE), []
    orbit = _OUTER - half_band
    for depth, count in enumerate(counts):
        if depth:
            least = 2 * half_band * (len(counts) - depth - (counts[-1] == 1))
            orbit = min(max(1.2 * _OUTER * count / counts[0], least), orbit - 2.2 * half_band)
        lamps += _ring(sketch, count, orbit, side, half_band)
    return bare_leds(sketch.drawing(), lamps)


def _ring(sketch: Sketch, count: int, orbit: float, side: float, half_band: float) -> list[Lamp]:
    outer, inner = orbit + half_band, orbit - half_band
    for radius, fill in (
        (outer, "#2b2d35"), (outer - 1, "#050506"), (inner + 1, "#2b2d35"), (inner, HOLE)
    ):  # fmt: skip
        if radius > 0:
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
    return lamps
