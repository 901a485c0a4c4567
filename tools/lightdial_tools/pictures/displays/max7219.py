"""FC-16 modules: red 8x8 blocks that hide their board, with a header at the right-hand end."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import dots
from ..dots import MARGIN
from ..light import AMBER, RED
from ..scene import Look, Scene
from ..sketch import RESIN, TIN, Sketch


def look(snapshot: Snapshot) -> Look:
    return Look(_modules(len(snapshot["rows"][0]) // 8), dots.colours(snapshot, RED))


@functools.cache
def _modules(count: int) -> Scene:
    pitch = 24 if count <= 4 else 16
    width, height = 8 * pitch * count, 8 * pitch
    sketch = Sketch(width + 2 * MARGIN, height + 2 * MARGIN)
    right, y = MARGIN + width, MARGIN + height / 2
    for pin in range(5):
        sketch.box((right + 12, y + (pin - 2) * 0.64 * pitch), 36, 0.16 * pitch, TIN, radius=1)
    sketch.box((right + 4, y), 14, 3.2 * pitch, RESIN, radius=1)
    sketch.box((MARGIN + width / 2, y), width + 6, height + 8, "#0f2147", radius=3)
    lamps = dots.blocks(sketch, (MARGIN, MARGIN), count, pitch)
    return Scene(sketch.drawing(), lamps, [(6, 0.75), (18, 0.5)], AMBER)
