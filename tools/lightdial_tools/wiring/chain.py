"""The way that a chain of LEDs runs, seen from the front."""

import math
from itertools import groupby, pairwise

from lightdial_tools.circuit.hookup import Hookup

from .sheet import EDGE, Point, Sheet

_LEFT, _WIDTH, _HEIGHT = EDGE + 2.5, 18.5, 10
_WIDEST_PITCH = 0.9
_STRIP, _JUMP, _LED = "#1d4ed8", "#d97706", "#9aa7bd"
_LEDS_PER_ARROW = 8


def draw(sheet: Sheet, part: Hookup) -> None:
    """A dot for each LED, and a line with arrows through them all."""
    leds = [led for led, spot in enumerate(part.chain) if spot]
    spots = [spot for spot in part.chain if spot]
    steps = sorted(step for pair in pairwise(spots) if (step := math.dist(*pair)))
    if not steps:
        return
    usual_step = steps[len(steps) // 2]
    (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*spots, strict=True))
    scale = min(
        _WIDEST_PITCH / usual_step, _WIDTH / (right - left or 1), _HEIGHT / (bottom - top or 1)
    )
    pitch = usual_step * scale

    sheet.heading("The way the chain runs, seen from the front")
    points = [(_LEFT + (x - left) * scale, sheet.y + (y - top) * scale) for x, y in spots]
    sheet.discs(points, min(0.22 * pitch, 0.13), _LED)
    lines = [line for line in pairwise(points) if line[0] != line[1]]
    for is_jump, group in groupby(lines, lambda line: math.dist(*line) > 1.5 * pitch):
        run, colour = list(group), _JUMP if is_jump else _STRIP
        sheet.trace([run[0][0], *(end for _, end in run)], colour)
        for line in run if is_jump else run[len(run) > 1 :: _LEDS_PER_ARROW]:
            sheet.trace(_arrow(*line, min(0.2 * pitch, 0.12)), colour, filled=True)
    _number(sheet, points[0], leds[0], "#86efac")
    _number(sheet, points[-1], leds[-1], "#dddddd")
    sheet.y += (bottom - top) * scale + 1
    sheet.note(_legend(part, leds))


def _arrow(start: Point, end: Point, size: float) -> list[Point]:
    """Its head, half way along."""
    middle, way = (complex(*start) + complex(*end)) / 2, complex(*end) - complex(*start)
    corners = [middle + size * corner * way / abs(way) for corner in (1, -1 + 0.7j, -1 - 0.7j, 1)]
    return [(corner.real, corner.imag) for corner in corners]


def _number(sheet: Sheet, at: Point, led: int, colour: str) -> None:
    sheet.discs([at], 0.36, colour)
    sheet.text(at, str(led), size=10)


def _legend(part: Hookup, leds: list[int]) -> str:
    words = f"The data comes in at LED {leds[0]}, in green. Orange is a jump to the next LED."
    if part.hidden_leds:
        words += f" Before LED 0, out of sight, the chain has {part.hidden_leds} more."
    if unused := len(part.chain) - len(leds):
        words += f" LEDs that stay dark along the way are not drawn: there are {unused}."
    return words
