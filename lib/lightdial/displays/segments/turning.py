"""The module's own font cannot be turned, so upside down it is sent each segment."""

from micropython import const

from ...canvas.fonts.segments7 import glyph
from ...canvas.text import Text
from ..upside_down import turn

_RAW = const(0x80)
# For each of a canvas's dots, those to light. The pairs swap, and a point is the colon's other dot.
_OPPOSITE_DOTS = const(b"\x02\x01\x08\x04\x10\x04")


def turn_text(text: Text) -> Text:
    """What to show for this to be seen."""
    turned = Text(4, True)
    for index, segments in enumerate(turn([glyph(code) for code in text.buffer])):
        turned.segments(index, glyph(_RAW | segments))  # which reverses the order of the bits
    for dot, opposite in enumerate(_OPPOSITE_DOTS):
        turned.lit |= (text.lit >> dot & 1) * opposite
        turned.blinking |= (text.blinking >> dot & 1) * opposite
    turned.blink_ms = text.blink_ms
    return turned
