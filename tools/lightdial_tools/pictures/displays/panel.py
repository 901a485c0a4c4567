"""A flexible WS2812 panel: a grid of white 5050 LEDs on a black sheet, or on tiles."""

import functools

from lightdial_tools.circuit import Snapshot

from ..dots import MARGIN
from ..light import dimmed, rgb_led, seen
from ..scene import Look, Scene
from ..sketch import RESIN, TIN, Sketch, circle, lamp


def look(snapshot: Snapshot) -> Look:
    """Panels run dim, and the eye adapts to the brightest LED."""
    holes = frozenset((x, y) for x, y in snapshot.get("holes", ()))
    leds = [
        tuple(levels)
        for y, row in enumerate(snapshot["colors"])
        for x, levels in enumerate(row)
        if (x, y) not in holes
    ]
    lift = seen(max(map(max, leds)) or 255) ** -0.55
    colours = {levels: dimmed(rgb_led(levels), lift) for levels in set(leds)}
    size = len(snapshot["rows"][0]), len(snapshot["rows"])
    scene = _sheet(*size, *snapshot.get("tile", size), holes)
    return Look(scene, [colours[levels] for levels in leds])


@functools.cache
def _sheet(
    columns: int, rows: int, across: int, down: int, holes: frozenset[tuple[int, int]]
) -> Scene:
    pitch = max(6, min(40, 900 // columns, 448 // rows))
    width, height = columns * pitch + 2 * MARGIN, rows * pitch + 2 * MARGIN
    sketch = Sketch(width, height)
    for inset, fill in (2 * MARGIN - 10, "#2b2d35"), (2 * MARGIN - 8, "#050506"):
        sketch.box((width / 2, height / 2), width - inset, height - inset, fill, radius=3)
    for column in range(across, columns, across):
        sketch.box((MARGIN + column * pitch, height / 2), 1.5, rows * pitch + 8, "#3a3d47")
    for row in range(down, rows, down):
        sketch.box((width / 2, MARGIN + row * pitch), columns * pitch + 8, 1.5, "#3a3d47")
    first = MARGIN + pitch / 2
    lens = lamp(circle((first, first), 0.27 * pitch), softness=0.1 * pitch)
    lamps = []
    for row in range(rows):
        for column in range(columns):
            if (column, row) in holes:
                continue
            x, y = centre = first + column * pitch, first + row * pitch
            sketch.box((x + 0.42 * pitch, y), 0.08 * pitch, 0.2 * pitch, "#33291b")
            for pad in -0.17, 0.17:
                sketch.box((x + pad * pitch, y), 0.1 * pitch, 0.66 * pitch, TIN + "80")
            sketch.box(centre, 0.56 * pitch, 0.56 * pitch, "#2a2b30")
            sketch.disc(centre, 0.23 * pitch, "#19191c")
            sketch.box(centre, 0.12 * pitch, 0.1 * pitch, RESIN)
            lamps.append(lens.moved(column * pitch, row * pitch))
    return Scene(sketch.drawing(), lamps, [(0.3 * pitch, 1.1), (0.8 * pitch, 0.7)])
