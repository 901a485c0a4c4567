"""Colourclock's ring of opal acrylic."""

import functools

from lightdial_tools.circuit import Snapshot

from ..rings import MIDDLE, SIZE, bar, colours
from ..scene import Diffuser, Look, Scene
from ..sketch import GOLD, OPEN, RESIN, SHUT, TIN, Sketch, lamp, turned


def look(snapshot: Snapshot) -> Look:
    return Look(_opal_ring(), colours(snapshot))


@functools.cache
def _opal_ring() -> Scene:
    outer, inner, hole = 184, 132, 96
    sketch = Sketch(SIZE, SIZE)
    for radius, fill in (
        (outer + 3, "#08080b"), (outer, "#3a3c44"), (outer - 2, "#1d1f24"), (inner + 2, "#3a3c44"),
        (inner, "#07100c"), (inner - 4, "#0d2018"), (hole + 1.5, "#1b3529"), (hole, "#0d0e12"),
    ):  # fmt: skip
        sketch.disc(MIDDLE, radius, fill)
    for board in range(4):
        sketch.polygon(bar((board + 0.5) / 4, (inner + hole) / 2, 1.5, inner - hole), "#050807")
        for pin in range(-5, 6):
            sketch.polygon(bar(board / 4, 113, 1.6, 20, aside=3.2 * pin), TIN)
        sketch.polygon(bar(board / 4, 113, 38, 13), RESIN)
        for turns in board / 4 - 0.075, board / 4 + 0.075:
            sketch.polygon(bar(turns, 113, 12, 5), GOLD)
            sketch.polygon(bar(turns, 113, 7, 6), RESIN)
    lamps = []
    for led in range(60):
        turns = led / 60
        sketch.line([turned(MIDDLE, (0, r), turns) for r in (inner + 8, outer - 14)], 8, "#22242a")
        wedge = [
            turned(MIDDLE, (0, radius), turns + side / 120)
            for radius, side in ((inner, -1), (outer, -1), (outer, 1), (inner, 1))
        ]
        lamps.append(lamp(wedge, softness=0))
    acrylic = Sketch(SIZE, SIZE, mask=True)
    acrylic.disc(MIDDLE, outer, OPEN)
    acrylic.disc(MIDDLE, inner, SHUT)
    opal = Diffuser(acrylic.drawing(), [(3, 0.95), (10, 0.25)])
    return Scene(sketch.drawing(), lamps, [(17, 0.75)], diffuser=opal)
