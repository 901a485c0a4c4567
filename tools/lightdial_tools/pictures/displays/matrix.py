"""Red 8x8 modules on their backpacks."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import dots
from ..dots import MARGIN
from ..light import AMBER, RED
from ..scene import Look, Scene
from ..sketch import Sketch


def look(snapshot: Snapshot) -> Look:
    return Look(_modules(len(snapshot["rows"][0]) // 8), dots.colours(snapshot, RED))


@functools.cache
def _modules(count: int) -> Scene:
    pitch = 24 if count <= 4 else 16
    side = 8 * pitch
    sketch = Sketch(count * side + 2 * MARGIN, side + 2 * MARGIN)
    for module in range(count):
        x, y = centre = MARGIN + (module + 0.5) * side, MARGIN + side / 2
        sketch.box(centre, side - 3, side + 40, "#101c33", radius=7)
        for across in -1, 1:
            for down in -1, 1:
                hole = x + across * (side / 2 - 14), y + down * (side / 2 + 10)
                sketch.hole(hole, 5.5, "#6b592f")
        for pin in -18, -6, 6, 18:
            sketch.disc((x + pin, y + side / 2 + 10), 3.4, "#565962")
    lamps = dots.blocks(sketch, (MARGIN, MARGIN), count, pitch)
    return Scene(sketch.drawing(), lamps, [(6, 0.75), (18, 0.5)], AMBER)
