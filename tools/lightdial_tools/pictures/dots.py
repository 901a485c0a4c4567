"""The two dot displays: 8x8 modules, and HDSP-2000 packages behind their red glass."""

import functools

from PIL import Image

from lightdial_tools.circuit import Snapshot

from .light import Colour, Lamp, light_up, plain_led
from .sketch import Sketch, circle, lamp

_MARGIN = 40
_RED: Colour = (255, 40, 22)
_DEEP_RED: Colour = (255, 24, 24)
_AMBER: Colour = (255, 196, 130)

Grid = list[list[Lamp]]


def modules(snapshot: Snapshot) -> Image.Image:
    body, grid = _modules(len(snapshot["rows"][0]) // 8)
    return light_up(body, _lit(snapshot, grid, _RED), (6, 0.75), (18, 0.5), tint=_AMBER)


def hdsp(snapshot: Snapshot) -> Image.Image:
    body, grid = _packages(len(snapshot["rows"][0]) // 20)
    return light_up(body, _lit(snapshot, grid, _DEEP_RED), (4, 0.7), (14, 0.8), tint=_AMBER)


def _lit(snapshot: Snapshot, grid: Grid, hue: Colour) -> list[tuple[Lamp, Colour]]:
    colour = plain_led(hue, snapshot["brightness"])
    return [
        (led, colour)
        for row, leds in zip(snapshot["rows"], grid, strict=True)
        for dot, led in zip(row, leds, strict=True)
        if dot == "#"
    ]


@functools.cache
def _modules(count: int) -> tuple[Image.Image, Grid]:
    pitch = 24 if count <= 4 else 16
    side = 8 * pitch
    sketch = Sketch(count * side + 2 * _MARGIN, side + 2 * _MARGIN)
    for module in range(count):
        x, y = centre = _MARGIN + (module + 0.5) * side, _MARGIN + side / 2
        sketch.box(centre, side - 3, side + 40, "#101c33", radius=7)
        for across in -1, 1:
            for down in -1, 1:
                hole = x + across * (side / 2 - 14), y + down * (side / 2 + 10)
                sketch.disc(hole, 5.5, "#6b592f")
                sketch.disc(hole, 3.4, "#0d0e12")
        for pin in -18, -6, 6, 18:
            sketch.disc((x + pin, y + side / 2 + 10), 3.4, "#565962")
        sketch.box(centre, side - 1, side, "#26262b", radius=2)
        sketch.box(centre, side - 3, side - 2, "#0b0b0d", radius=2)
    grid: Grid = [[] for _ in range(8)]
    for row, leds in enumerate(grid):
        for column in range(8 * count):
            centre = _MARGIN + (column + 0.5) * pitch, _MARGIN + (row + 0.5) * pitch
            sketch.disc(centre, 0.37 * pitch, "#19191c")
            leds.append(lamp(circle(centre, 0.38 * pitch), softness=0.2 * pitch))
    return sketch.image(), grid


@functools.cache
def _packages(count: int) -> tuple[Image.Image, Grid]:
    pitch, cell, height = 9, 66, 116
    width = 4 * cell
    sketch = Sketch(count * width + 2 * _MARGIN, height + 2 * _MARGIN + 16)
    y = _MARGIN + 8 + height / 2
    for package in range(count):
        x = _MARGIN + (package + 0.5) * width
        for pin in range(6):
            sketch.box((x + (pin - 2.5) * 38, y), 9, height + 34, "#6f5a2b", radius=3)
        sketch.box((x, y), width - 2, height, "#332a2c", radius=3)
        sketch.box((x, y), width - 6, height - 10, "#4a1417", radius=4)
        sketch.box((x, y), width - 9, height - 13, "#1c0507", radius=3)
        top, left = y - height / 2 + 7, x - width / 2 + 5
        glint = [(left + 30, top), (left + 110, top), (left + 66, top + 102), (left, top + 102)]
        sketch.polygon([*glint, (left, top + 70)], "#ffffff07")
    grid: Grid = [[] for _ in range(7)]
    for row, leds in enumerate(grid):
        for column in range(20 * count):
            character, across = divmod(column, 5)
            x = _MARGIN + (character + 0.5) * cell + (across - 2) * pitch
            centre = x, y + (row - 3) * (pitch + 1)
            sketch.box(centre, 5, 5, "#2c0c0c", radius=1)
            leds.append(lamp(circle(centre, 3.6), softness=1.4))
    return sketch.image(), grid
