"""Lays out a text canvas in dots, with what `Text.center` wrote in the very middle.

A SAMD21 has no room for this, and takes `font3x7.columns` as they are.
"""

from micropython import const

from .fonts import font3x7

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .text import Text

_WIDE_N = b"\xfe\x0c\x30\xfe"  # three columns have no room for its slope
_COLON = const(0b001100)  # dots C and D
_END_POINT = const(0b010000)
_MIDDLE = const(8)  # the column that parts two pairs of characters, on a display that has dots


def columns(text: Text, width: int = 0) -> bytearray:
    """A byte for each of `width` columns, or of four a character, with bit 0 at the top."""
    dots = font3x7.columns(text)
    if not text.centered:
        return dots
    width = width or len(dots)
    corner = text.has_dots and text.lit & _END_POINT  # which stays where it is
    if corner:
        dots[-1] &= 0xFE
    ink = bytes(dots)
    if not (text.split or (text.has_dots and text.lit & _COLON)):
        if text.has_dots:
            ink = ink[:_MIDDLE] + ink[_MIDDLE + 1 :]
        for index in range(text.width - 1, -1, -1):
            if text.buffer[index] in (ord("N"), ord("n")) and len(ink.strip(b"\0")) < width:
                ink = ink[: 4 * index] + _WIDE_N + ink[4 * index + 3 :]
    ink = ink.strip(b"\0")
    left = (width + 1 - len(ink)) // 2
    dots = bytearray(width)
    dots[left : left + len(ink)] = ink
    if corner:
        dots[-1] |= 1
    return dots
