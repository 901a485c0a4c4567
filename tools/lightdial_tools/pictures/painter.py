"""Paints scenes with Pillow, as the page's painter.js does on a canvas."""

import functools
from collections.abc import Sequence

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from .light import ROOM, overexposed
from .scene import GLOW_SHRINK, Halos, Look, Scene
from .shapes import Box, Drawing, Line, Point, Polygon, Shape

_BEST_ASPECT = 2

Rows = list[list[Image.Image]]
Lens = tuple[Image.Image, Image.Image]  # the masks of a lamp, and of its centre


def side_by_side(looks: Sequence[Look]) -> Image.Image:
    panels = [paint(look) for look in looks]
    if len(panels) <= 1:
        return panels[0] if panels else Image.new("RGB", (320, 160), ROOM)
    layouts = (
        [panels[first : first + count] for first in range(0, len(panels), count)]
        for count in range(1, len(panels) + 1)
    )
    rows = min(layouts, key=lambda rows: max(_width(rows) / _BEST_ASPECT, _height(rows)))
    picture = Image.new("RGB", (_width(rows), _height(rows)), ROOM)
    top = 0
    for row in rows:
        left = (picture.width - _width([row])) // 2
        for panel in row:
            picture.paste(panel, (left, top + (_height([row]) - panel.height) // 2))
            left += panel.width
        top += _height([row])
    return picture


def _width(rows: Rows) -> int:
    return max(sum(panel.width for panel in row) for row in rows)


def _height(rows: Rows) -> int:
    return sum(max(panel.height for panel in row) for row in rows)


def paint(look: Look) -> Image.Image:
    scene = look.scene
    body, lenses, cover = _parts(scene)
    picture, light = body.copy(), Image.new("RGB", body.size)
    for lamp, (mask, centre), colour in zip(scene.lamps, lenses, look.colours, strict=True):
        if not any(colour):
            continue
        light.paste(colour, lamp.corner, mask)
        if not scene.diffuser:
            picture.paste(colour, lamp.corner, mask)
            picture.paste(overexposed(colour, scene.tint), lamp.corner, centre)
    glow = _glow(light, scene.halos)
    if scene.diffuser:
        glow.paste(_glow(light, scene.diffuser.halos), mask=cover)
    return ImageChops.screen(picture, glow)


@functools.lru_cache(16)
def _parts(scene: Scene) -> tuple[Image.Image, list[Lens], Image.Image | None]:
    """Its unlit body, each lamp's lens, and the diffuser's mask."""
    lenses = [_lens(lamp.mask, lamp.softness) for lamp in scene.lamps]
    cover = pixels(scene.diffuser.mask, "L") if scene.diffuser else None
    return pixels(scene.body, "RGB"), lenses, cover


@functools.lru_cache(256)
def _lens(drawing: Drawing, softness: float) -> Lens:
    mask = pixels(drawing, "L", fineness=16)  # small, and its edges are bright
    if not softness:
        return mask, Image.new("L", mask.size)
    return mask, mask.filter(ImageFilter.GaussianBlur(softness)).point(
        lambda v: max(0, 2 * v - 255)
    )


def _glow(light: Image.Image, halos: Halos) -> Image.Image:
    small = light.reduce(GLOW_SHRINK)
    total = Image.new("RGB", small.size)
    for radius, strength in halos:
        halo = small.filter(ImageFilter.GaussianBlur(radius / GLOW_SHRINK))
        total = ImageChops.add(total, ImageChops.add(halo, halo, scale=2 / strength))
    return total.resize(light.size, Image.Resampling.BILINEAR)


def pixels(drawing: Drawing, mode: str, fineness: int = 4) -> Image.Image:
    """Pillow's shapes have hard edges, so they are drawn `fineness` times too large and reduced."""
    image = Image.new(mode, (drawing.width * fineness, drawing.height * fineness), drawing.ground)
    pen = ImageDraw.Draw(image, "RGBA" if mode == "RGB" else None)
    for shape in drawing.shapes:
        _fill(pen, shape, fineness)
    return image.reduce(fineness)


def _fill(pen: ImageDraw.ImageDraw, shape: Shape, scale: int) -> None:
    def scaled(points: Sequence[Point]) -> list[Point]:
        return [(x * scale, y * scale) for x, y in points]

    match shape:
        case Box(left, top, width, height, radius, fill):
            x0, y0, x1, y1 = (round(n * scale) for n in (left, top, left + width, top + height))
            if x0 < x1 and y0 < y1:  # Pillow's bounds take in their last row and column.
                pen.rounded_rectangle((x0, y0, x1 - 1, y1 - 1), radius * scale, fill)
        case Polygon(points, fill):
            pen.polygon(scaled(points), fill)
        case Line(points, width, fill):
            pen.line(scaled(points), fill, round(width * scale))
            for x, y in points:
                _fill(pen, Box(x - width / 2, y - width / 2, width, width, width / 2, fill), scale)
