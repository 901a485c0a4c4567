"""The front of a word clock: a mask of letters, with an LED behind each."""

import functools
from collections.abc import Iterator, Sequence

from lightdial_tools.circuit import Snapshot

from .light import BLACK, RED, Colour, plain_led, rgb_led
from .scene import Look, Scene
from .shapes import Lamp, Point
from .sketch import OPEN, Sketch

MINUTE_DOT = "*"
BORDER = 1  # of plain mask round the letters. This and the next two are shares of the LEDs' pitch.
LETTER_HEIGHT = 0.54
DOT_RADIUS = 0.11
_UNLIT = "#2c2d34"


def look(snapshot: Snapshot) -> Look:
    colours = [
        _colour(snapshot, x, y) if dot == "#" else BLACK
        for y, row in enumerate(snapshot["rows"])
        for x, dot in enumerate(row)
    ]
    return Look(_front(tuple(snapshot["letters"])), colours)


def size(letters: Sequence[str], pitch: int) -> tuple[int, int]:
    return (len(letters[0]) + 2 * BORDER) * pitch, (len(letters) + 2 * BORDER) * pitch


def centres(letters: Sequence[str], pitch: int) -> Iterator[tuple[str, Point]]:
    for y, row in enumerate(letters):
        for x, letter in enumerate(row):
            yield letter, ((x + BORDER + 0.5) * pitch, (y + BORDER + 0.5) * pitch)


def cut(sketch: Sketch, letter: str, centre: Point, pitch: int, fill: str) -> None:
    """Draw the hole for one letter."""
    if letter == MINUTE_DOT:
        sketch.disc(centre, DOT_RADIUS * pitch, fill)
    else:
        sketch.text(letter, centre, LETTER_HEIGHT * pitch, fill)


def _colour(snapshot: Snapshot, x: int, y: int) -> Colour:
    if "colors" in snapshot:
        return rgb_led(snapshot["colors"][y][x])
    return plain_led(RED, snapshot["brightness"])


@functools.lru_cache(4)
def _front(letters: tuple[str, ...]) -> Scene:
    pitch = max(8, min(40, 900 // len(letters[0]), 480 // len(letters)))
    width, height = size(letters, pitch)
    plate = Sketch(width, height)
    for inset, fill in (0.6 * pitch, "#2b2d35"), (0.6 * pitch + 3, "#060607"):
        plate.box((width / 2, height / 2), width - inset, height - inset, fill, radius=pitch / 5)
    lamps = []
    half = pitch / 2
    for letter, (x, y) in centres(letters, pitch):
        cut(plate, letter, (x, y), pitch, _UNLIT)
        hole = Sketch(pitch, pitch, mask=True)
        cut(hole, letter, (half, half), pitch, OPEN)
        lamps.append(Lamp((round(x - half), round(y - half)), hole.drawing(), softness=0))
    return Scene(plate.drawing(), lamps, [(0.15 * pitch, 0.9), (0.6 * pitch, 0.8)])
