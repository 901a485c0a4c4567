"""The two round displays: the Tiny Colour Watch's board, and Colourclock's ring of opal acrylic."""

import functools
import math

from PIL import Image, ImageChops

from lightdial_tools.circuit import Snapshot

from .light import Lamp, glow, light_up, rgb_led, shine
from .sketch import Point, Sketch, circle, lamp, turned

SIZE = 448
MIDDLE = SIZE / 2, SIZE / 2
_GOLD, _TIN, _RESIN = "#7d6532", "#5b5e66", "#101013"


def watch(snapshot: Snapshot) -> Image.Image:
    pixels = snapshot["pixels"]
    body, lamps = _watch(len(pixels))
    lit = [(led, rgb_led(pixel)) for led, pixel in zip(lamps, pixels, strict=True) if any(pixel)]
    crowding = min(1, 18 / len(pixels)) ** 0.2
    return light_up(body, lit, (10, 1.5 * crowding), (26, 2.8 * crowding))


def opal_ring(snapshot: Snapshot) -> Image.Image:
    body, acrylic, lamps = _opal_ring()
    light = shine(body.size, zip(lamps, map(rgb_led, snapshot["pixels"]), strict=True))
    picture = glow(light, (17, 0.75))
    picture.paste(glow(light, (3, 0.95), (10, 0.25)), mask=acrylic)
    return ImageChops.screen(body, picture)


def _bar(turns: float, radius: float, width: float, length: float, aside: float = 0) -> list[Point]:
    """A rectangle that points away from the middle."""
    corners = (-1, -1), (-1, 1), (1, 1), (1, -1)
    return [
        turned(MIDDLE, (aside + x * width / 2, radius + y * length / 2), turns) for x, y in corners
    ]


@functools.cache
def _watch(count: int) -> tuple[Image.Image, list[Lamp]]:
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
            sketch.polygon(_bar(turns, orbit + pad * side, 1.2 * side, 0.16 * side), _GOLD)
        sketch.polygon(_bar(turns, orbit, side, side), "#3d3d45")
        sketch.polygon(_bar(turns, orbit, 0.92 * side, 0.92 * side), "#2f2f36")
        centre = turned(MIDDLE, (0, orbit), turns)
        sketch.disc(centre, 0.4 * side, "#1d1d22")
        sketch.polygon(_bar(turns, orbit, 0.2 * side, 0.14 * side), "#0e0e11")
        lamps.append(lamp(circle(centre, max(0.41 * side, 1.5)), softness=0.2 * side))
    return sketch.image(), lamps


def _watch_parts(sketch: Sketch) -> None:
    """The microcontroller, the crystal and the button, with their tracks."""
    x, y = MIDDLE
    for side in -1, 1:
        for row in -21, -7, 7, 21:
            bend, end = (x + side * 62, y + row), (x + side * 88, y + row * 2.3)
            sketch.line([(x, y + row), bend, end], 2.4, "#2c1e45")
            sketch.disc(end, 3.4, _GOLD)
            sketch.disc(end, 1.5, _RESIN)
            sketch.box((x + side * 33, y + row), 18, 6, _TIN, radius=1)
    sketch.box(MIDDLE, 54, 60, "#24242a", radius=4)
    sketch.box(MIDDLE, 50, 56, _RESIN, radius=3)
    sketch.disc((x - 16, y - 19), 3, "#26262c")
    sketch.box((x, y - 68), 58, 10, _GOLD, radius=1)
    sketch.box((x, y - 68), 46, 17, "#484b53", radius=8)
    sketch.box((x, y + 72), 50, 9, _GOLD, radius=1)
    sketch.box((x, y + 72), 38, 30, "#484b53", radius=4)
    sketch.disc((x, y + 72), 10, _RESIN)


@functools.cache
def _opal_ring() -> tuple[Image.Image, Image.Image, list[Lamp]]:
    outer, inner, hole = 184, 132, 96
    sketch = Sketch(SIZE, SIZE)
    for radius, fill in (
        (outer + 3, "#08080b"), (outer, "#3a3c44"), (outer - 2, "#1d1f24"), (inner + 2, "#3a3c44"),
        (inner, "#07100c"), (inner - 4, "#0d2018"), (hole + 1.5, "#1b3529"), (hole, "#0d0e12"),
    ):  # fmt: skip
        sketch.disc(MIDDLE, radius, fill)
    for board in range(4):
        sketch.polygon(_bar((board + 0.5) / 4, (inner + hole) / 2, 1.5, inner - hole), "#050807")
        for pin in range(-5, 6):
            sketch.polygon(_bar(board / 4, 113, 1.6, 20, aside=3.2 * pin), _TIN)
        sketch.polygon(_bar(board / 4, 113, 38, 13), _RESIN)
        for turns in board / 4 - 0.075, board / 4 + 0.075:
            sketch.polygon(_bar(turns, 113, 12, 5), _GOLD)
            sketch.polygon(_bar(turns, 113, 7, 6), _RESIN)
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
    acrylic.disc(MIDDLE, outer, "white")
    acrylic.disc(MIDDLE, inner, "black")
    return sketch.image(), acrylic.image(), lamps
