"""Any display, mounted upside down."""

import dataclasses
import functools

from .scene import Scene
from .shapes import Box, Drawing, Lamp, Shape


@functools.cache
def turned(scene: Scene) -> Scene:
    """By half a turn."""
    lamps = [_lamp(lamp, scene.body) for lamp in scene.lamps]
    return dataclasses.replace(scene, body=_drawing(scene.body), lamps=lamps)


def _lamp(lamp: Lamp, body: Drawing) -> Lamp:
    (left, top), mask = lamp.corner, lamp.mask
    corner = body.width - left - mask.width, body.height - top - mask.height
    return lamp._replace(corner=corner, mask=_drawing(mask))


def _drawing(drawing: Drawing) -> Drawing:
    def across(x: float, y: float) -> tuple[float, float]:
        return round(drawing.width - x, 2), round(drawing.height - y, 2)

    def turn(shape: Shape) -> Shape:
        if isinstance(shape, Box):
            left, top = across(shape.left + shape.width, shape.top + shape.height)
            return shape._replace(left=left, top=top)
        return shape._replace(points=tuple(across(*point) for point in shape.points))

    return drawing._replace(shapes=tuple(map(turn, drawing.shapes)))
