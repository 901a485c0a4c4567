"""How the light of an LED reaches the screen: its colour and its hot centre."""

import functools
from collections.abc import Sequence

Colour = tuple[int, int, int]

ROOM: Colour = (13, 14, 18)
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (255, 255, 255)
RED: Colour = (255, 40, 22)
AMBER: Colour = (255, 196, 130)  # what a bright red LED pales to
# An LED's primaries lie outside what a screen can show. These look the most like them.
_PRIMARIES = ((255, 34, 22), (18, 255, 70), (30, 84, 255))
_FAINTEST = 0.14


def seen(level: int) -> float:
    """How bright linear light looks, from 0 to 1, to an eye that has got used to the room."""
    return _FAINTEST + (1 - _FAINTEST) * float((level / 255) ** 0.36) if level else 0


def plain_led(hue: Colour, level: int) -> Colour:
    """One level for a whole display leaves no shades to keep apart, so it is lifted further."""
    return dimmed(hue, seen(level) ** 0.45)


def dimmed(colour: Sequence[float], share: float) -> Colour:
    red, green, blue = (min(255, round(channel * share)) for channel in colour)
    return red, green, blue


def rgb_led(levels: Sequence[int]) -> Colour:
    """Brightness and hue are encoded apart, so that lifting a dim colour does not wash it out."""
    peak = max(levels)
    if not peak:
        return BLACK
    red, green, blue = ((level / peak) ** (1 / 2.2) for level in levels)
    mixed = [min(255, red * r + green * g + blue * b) for r, g, b in zip(*_PRIMARIES, strict=True)]
    return dimmed(mixed, seen(peak))


@functools.lru_cache(4096)
def overexposed(colour: Colour, tint: Colour = WHITE) -> Colour:
    """The centre of a lamp of this colour, which pales towards `tint` as it gets brighter."""
    share = max(colour) / 255
    paling = 0.75 * share**2
    return dimmed([c + (t - c) * paling for c, t in zip(colour, tint, strict=True)], 1 + share / 8)
