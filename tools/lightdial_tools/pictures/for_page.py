"""Scenes and their lights, in the form that the page's painter.js reads."""

import base64
import functools

from .light import overexposed
from .scene import GLOW_SHRINK, Look, Scene
from .shapes import Drawing


@functools.lru_cache(16)
def scene(scene: Scene) -> dict[str, object]:
    """For JSON. Lamps that differ only in their places share a lens: a mask and its softness."""
    lenses: dict[tuple[Drawing, float], int] = {}
    lamps = [
        (*corner, lenses.setdefault((mask, softness), len(lenses)))
        for corner, mask, softness in scene.lamps
    ]
    described: dict[str, object] = {
        "body": _drawing(scene.body),
        "lenses": [(_drawing(mask), softness) for mask, softness in lenses],
        "lamps": lamps,
        "halos": scene.halos,
        "shrink": GLOW_SHRINK,
    }
    if diffuser := scene.diffuser:
        described["diffuser"] = {"mask": _drawing(diffuser.mask), "halos": diffuser.halos}
    return described


def lights(look: Look) -> str:
    """In Base64, for each lamp in turn: red, green and blue of its body, and then of its centre."""
    tint = look.scene.tint
    encoded = {colour: bytes(colour + overexposed(colour, tint)) for colour in set(look.colours)}
    return base64.b64encode(b"".join(map(encoded.__getitem__, look.colours))).decode()


def _drawing(drawing: Drawing) -> dict[str, object]:
    shapes = [(type(shape).__name__.lower(), *shape) for shape in drawing.shapes]
    return drawing._asdict() | {"shapes": shapes}
