"""What the native effects do, in Python. Each gives the same bytes as its file in native/.

`levels` has a byte for each dot, and `pixels` has three. Both go row by row.
"""

# An S from 0 to 255, which there and back again is within 1% of a cosine.
_EASE = bytes(step * step * (768 - 2 * step) >> 16 for step in range(256))
_WAVE = bytes(_EASE[2 * step if step < 128 else 511 - 2 * step] for step in range(256))


def wave(levels: bytearray, width: int, across: int, down: int, phase: int, strength: int) -> None:
    """Add a wave that rises from 0 to `strength`. Angles are in 65,536ths of a wave."""
    heights = _WAVE
    for start in range(0, len(levels), width):
        angle = phase
        for at in range(start, start + width):
            level = levels[at] + (heights[angle >> 8 & 255] * strength >> 8)
            levels[at] = (255 if level > 0 else 0) if level >> 8 else level
            angle += across
        phase += down


def noise(levels: bytearray, width: int, step: int, x: int, y: int, strength: int) -> None:
    """Add hills of up to `strength`. x, y and the step between dots are in 256ths of a hill."""
    ease = _EASE
    hills = range(x >> 8, (x + step * (width - 1) >> 8) + 2)
    row = None
    for start in range(0, len(levels), width):
        if row != y >> 8:
            row = y >> 8
            corners = [(_height(hill, row), _height(hill, row + 1)) for hill in hills]
        share = ease[y & 255]
        heights = [above + ((below - above) * share >> 8) for above, below in corners]
        place = x & 255
        for at in range(start, start + width):
            left = heights[place >> 8]
            left += (heights[(place >> 8) + 1] - left) * ease[place & 255] >> 8
            level = levels[at] + (left * strength >> 8)
            levels[at] = (255 if level > 0 else 0) if level >> 8 else level
            place += step
        y += step


def _height(x: int, y: int) -> int:
    """Looks random, and repeats after 256 hills."""
    mixed = ((x & 255) * 7919 + (y & 255) * 12553 + 4099) & 0x7FFF
    mixed = (mixed ^ mixed >> 7) * 11213 & 0x7FFF
    return (mixed ^ mixed >> 6) * 9973 >> 7 & 255


def shade(levels: bytearray, table: bytearray, pixels: bytearray) -> None:
    """Give each dot the colour that a palette's table has for its level."""
    at = 0
    for level in levels:
        level *= 3
        pixels[at] = table[level]
        pixels[at + 1] = table[level + 1]
        pixels[at + 2] = table[level + 2]
        at += 3


def fade(values: bytearray, level: int) -> None:
    """Leave `level` 255ths of each byte, rounded down."""
    at = 0
    for value in values:
        if value:
            values[at] = value * level // 255
        at += 1


def blur(pixels: bytearray, width: int, level: int) -> None:
    """Share light between neighbours, along the rows and then down the columns."""
    row_bytes = 3 * width
    for start in range(0, len(pixels), row_bytes):
        for first in range(start, start + 3):
            _blur_line(pixels, range(first, first + row_bytes, 3), level)
    for first in range(row_bytes):
        _blur_line(pixels, range(first, first + len(pixels), row_bytes), level)


def _blur_line(pixels: bytearray, places: range, level: int) -> None:
    """At level 255 a dot gives a quarter to each side. At an end it is its own neighbour."""
    last, step = places[-1], places.step
    before = here = pixels[places[0]]
    for at in places:
        after = pixels[at + step] if at < last else here
        pixels[at] = here + ((before + after - 2 * here) * level >> 10)
        before, here = here, after
