"""What the dot displays of one colour share."""

from lightdial_tools.circuit import Snapshot

from .light import BLACK, Colour, plain_led
from .shapes import Lamp, Point
from .sketch import Sketch, circle, lamp

MARGIN = 40


def colours(snapshot: Snapshot, hue: Colour) -> list[Colour]:
    """In reading order."""
    on = plain_led(hue, snapshot["brightness"])
    return [on if dot == "#" else BLACK for row in snapshot["rows"] for dot in row]


def blocks(sketch: Sketch, corner: Point, count: int, pitch: int) -> list[Lamp]:
    """Draw a row of black 8x8 blocks from this top left corner, and return their lamps."""
    left, top = corner
    side = 8 * pitch
    for block in range(count):
        centre = left + (block + 0.5) * side, top + side / 2
        sketch.box(centre, side - 1, side, "#26262b", radius=2)
        sketch.box(centre, side - 3, side - 2, "#0b0b0d", radius=2)
    leds = []
    for row in range(8):
        for column in range(8 * count):
            centre = left + (column + 0.5) * pitch, top + (row + 0.5) * pitch
            sketch.disc(centre, 0.37 * pitch, "#19191c")
            leds.append(lamp(circle(centre, 0.38 * pitch), softness=0.2 * pitch))
    return leds
