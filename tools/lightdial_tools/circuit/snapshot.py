"""What a display looks like at one moment, as plain data that JSON can carry."""

from typing import Required, TypedDict


class Snapshot(TypedDict, total=False):
    """Levels are linear light, from 0 to 255."""

    kind: Required[str]
    pixels: list[list[int]]  # dotstar, ring60: red, green and blue, clockwise from 12 o'clock
    rows: list[str]  # matrix, hdsp: "#" or "." for each dot, from the top left
    text: str  # segments: how the lit segments and the centre dots read
    segments: list[str]  # segments: which of "abcdefg" are lit in each digit
    dots: str  # segments: which of "ABCDE" are lit
    brightness: int  # matrix, hdsp, segments


def light_level(share: float) -> int:
    """A share of full light as 0 to 255, where only true darkness is 0."""
    return min(255, max(1, round(255 * share))) if share > 0 else 0
