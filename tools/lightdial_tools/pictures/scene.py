"""A display as data: its unlit body, its lamps and their glow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .light import WHITE, Colour
from .shapes import Drawing, Lamp

GLOW_SHRINK = 4  # A glow has no detail, so it is blurred at this fraction of the size.
Halos = Sequence[tuple[float, float]]  # each a radius in pixels and a strength


class Diffuser(NamedTuple):
    """A milky cover that hides the lamps. Where its mask is white, only these halos are seen."""

    mask: Drawing
    halos: Halos


@dataclass(frozen=True, eq=False)
class Scene:
    """All that depends on the hardware alone. Make each once, and keep it."""

    body: Drawing
    lamps: Sequence[Lamp]
    halos: Halos
    tint: Colour = WHITE  # what the centre of a bright lamp pales to
    diffuser: Diffuser | None = None


class Look(NamedTuple):
    """A scene at one moment: a colour for each lamp, which is black while it is off."""

    scene: Scene
    colours: Sequence[Colour]
