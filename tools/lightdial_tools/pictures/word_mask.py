"""A word clock's mask of letters at full size, for printing or cutting."""

from html import escape

from PIL import Image

from . import painter
from .sketch import OPEN, Sketch
from .word_clock import DOT_RADIUS, MINUTE_DOT, centres, cut, size

_DOTS_PER_MM, _MOST_DOTS = 12, 6000
_SVG_PITCH, _SVG_FONT_SIZE = 100, 72
_SVG_BASELINE = 0.36 * _SVG_FONT_SIZE  # below the middle: capitals are about 0.72 of a font's size


def bitmap(letters: list[str], pitch_mm: float) -> tuple[Image.Image, float]:
    """White where light is to pass, and the dots an inch at which that is full size."""
    pitch = min(round(pitch_mm * _DOTS_PER_MM), _MOST_DOTS // max(len(letters), len(letters[0])))
    holes = Sketch(*size(letters, pitch), mask=True)
    for letter, centre in centres(letters, pitch):
        cut(holes, letter, centre, pitch, OPEN)
    fineness = max(1, _MOST_DOTS // max(size(letters, pitch)))
    return painter.pixels(holes.drawing(), "L", fineness), pitch / pitch_mm * 25.4


def svg(letters: list[str], pitch_mm: float) -> str:
    """The same with its letters as text, so that a drawing program can give them any font."""
    width, height = size(letters, _SVG_PITCH)
    unit_mm = pitch_mm / _SVG_PITCH
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}"'
        f' width="{width * unit_mm:g}mm" height="{height * unit_mm:g}mm">',
        f'<rect width="{width}" height="{height}"/>',
        f'<g fill="white" font-family="sans-serif" font-weight="bold"'
        f' font-size="{_SVG_FONT_SIZE}" text-anchor="middle">',
    ]
    for letter, (x, y) in centres(letters, _SVG_PITCH):
        if letter == MINUTE_DOT:
            lines.append(f'<circle cx="{x:g}" cy="{y:g}" r="{_SVG_PITCH * DOT_RADIUS:g}"/>')
        elif letter != " ":
            lines.append(f'<text x="{x:g}" y="{y + _SVG_BASELINE:g}">{escape(letter)}</text>')
    return "\n".join([*lines, "</g>", "</svg>", ""])
