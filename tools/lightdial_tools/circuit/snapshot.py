"""What a display looks like at one moment, as plain data that JSON can carry."""

from typing import Required, TypedDict


class Snapshot(TypedDict, total=False):
    """Levels are linear light, from 0 to 255."""

    kind: Required[str]
    variant: str  # which make of this kind, where they look different
    pixels: list[list[int]]  # rings: red, green and blue, clockwise from 12 o'clock
    rings: list[list[list[int]]]  # if there are several: each one's pixels, from the outside in
    rows: list[str]  # dot displays: "#" or "." for each dot, from the top left
    colors: list[list[list[int]]]  # dot displays in colour: red, green and blue for each dot
    holes: list[list[int]]  # panels: the x and y of each dot that has no LED, if there are any
    corners: list[list[int]]  # the same for a word clock's minute LEDs, clockwise from the top left
    tile: list[int]  # panels that are made of tiles: the width and height of one
    letters: list[str]  # a word clock: what its mask has in front of each dot
    text: str  # segment displays: how the lit segments and dots read
    segments: list[str]  # segment displays: which are lit in each place, lettered as in glyphs.py
    dots: str  # segment displays: which of Matz's "ABCDE" are lit, or ":" or " " for each colon
    parts: dict[str, list[int]]  # strip digits: the colour of each part, such as "1a" or "colon"
    upside_down: bool  # if so `text` is as it is seen, but `segments` and `dots` are the module's
    brightness: int  # all but rings


def light_level(share: float) -> int:
    """A share of full light as 0 to 255, where only true darkness is 0."""
    return min(255, max(1, round(255 * share))) if share > 0 else 0
