"""A 3D-printed wall clock: upright digits, with a milky diffuser over each length of strip."""

import functools

from lightdial_tools.circuit import Snapshot

from .. import digits
from ..light import dimmed, rgb_led, seen
from ..scene import Look, Scene
from ..sketch import Sketch, lamp

_HEIGHT, _MARGIN = 340, 36
_PITCH, _COLON_WIDTH = 156, 44


def look(snapshot: Snapshot) -> Look:
    """The eye adapts to the brightest segment, as it does to a panel."""
    parts = snapshot["parts"]
    scene, names = _clock(len(snapshot["segments"]), frozenset(parts))
    lift = seen(snapshot["brightness"] or 255) ** -0.55
    return Look(scene, [dimmed(rgb_led(parts[name]), lift) for name in names])


@functools.cache
def _clock(count: int, fitted: frozenset[str]) -> tuple[Scene, list[str]]:
    """With the name of the part that each lamp is."""
    width = count * _PITCH + (count // 2 - 1) * _COLON_WIDTH + 2 * _MARGIN
    sketch = Sketch(width, _HEIGHT)
    face = digits.Face((0, _HEIGHT / 2), half_width=48, half_height=100, half_stroke=12, slant=0)
    outlines = []
    for digit in range(count):
        x = _MARGIN + (digit + 0.5) * _PITCH + digit // 2 * _COLON_WIDTH
        for rim, fill in (0, "#2b2d35"), (3, "#08080a"):
            sketch.box((x, _HEIGHT / 2), 146 - rim, 250 - rim, fill, radius=16)
        outlines += [(f"{digit + 1}{name}", shape) for name, shape in face.seven(x).items()]
        colon = {1: "colon", 3: "colon2"}.get(digit)
        if colon and colon in fitted:
            x += (_PITCH + _COLON_WIDTH) / 2
            for rim, fill in (0, "#2b2d35"), (3, "#08080a"):
                sketch.box((x, _HEIGHT / 2), 42 - rim, 140 - rim, fill, radius=16)
            outlines += [(colon, face.dot(x, y)) for y in (-44, 44)]
    outlines = [(name, shape) for name, shape in outlines if name in fitted]
    for _, shape in outlines:
        sketch.polygon(shape, "#1c1c20")
    lamps = [lamp(shape, softness=7) for _, shape in outlines]
    return Scene(sketch.drawing(), lamps, [(8, 0.4), (30, 0.6)]), [name for name, _ in outlines]
