"""Lines, rectangles, circles and hands on a matrix canvas, and dots that blend."""

from math import cos, pi, sin

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .matrix import Color, Matrix

_HALF = const(128)  # the level from which a dot of one colour changes


def color_at(matrix: Matrix, x: int, y: int) -> int:
    """A dot's 0xRRGGBB. With one colour it is white or black, and off the edge it is black."""
    if not matrix[x, y]:
        return 0
    if not matrix.colors:
        return 0xFFFFFF
    at = 3 * (y * matrix.width + x)
    return int.from_bytes(matrix.buffer[at : at + 3], "big")


def blend(matrix: Matrix, x: int, y: int, color: Color, level: float) -> None:
    """Take a dot `level` 255ths of the way to a colour."""
    level = min(int(level), 255)
    if not matrix.colors:
        if level >= _HALF:
            matrix[x, y] = color
    elif level > 0 and 0 <= x < matrix.width and 0 <= y < matrix.height:
        buffer, at = matrix.buffer, 3 * (y * matrix.width + x)
        for channel in matrix.channels(color):  # type: ignore[attr-defined]  # it has colours
            buffer[at] += (channel - buffer[at]) * level // 255
            at += 1


def line(matrix: Matrix, x1: float, y1: float, x2: float, y2: float, color: Color = 1) -> None:
    """A line one dot thick, with both its ends."""
    x, y = round(x1), round(y1)
    across, down = round(x2) - x, round(y2) - y
    steps = max(abs(across), abs(down), 1)
    for step in range(steps + 1):
        matrix[x + _share(across, step, steps), y + _share(down, step, steps)] = color


def _share(distance: int, step: int, steps: int) -> int:
    return (2 * distance * step + steps) // (2 * steps)


def rectangle(
    matrix: Matrix, x: int, y: int, width: int, height: int, color: Color = 1, filled: bool = False
) -> None:
    """A rectangle with its top left at x, y."""
    if width < 1 or height < 1:
        return
    if filled:
        for top in range(0, height, 8):
            column = (1 << min(height - top, 8)) - 1
            matrix.paste(bytes((column,)) * width, x, y + top, color)
        return
    for edge in (y, y + height - 1):
        rectangle(matrix, x, edge, width, 1, color, True)
    for edge in (x, x + width - 1):
        rectangle(matrix, edge, y, 1, height, color, True)


def circle(
    matrix: Matrix, x: float, y: float, radius: float, color: Color = 1, filled: bool = False
) -> None:
    """A circle round x, y, which may be between dots: the middle of 16 is 7.5."""
    outer, inner = (radius + 0.5) ** 2, (radius - 0.5) ** 2
    for row in _near(y, y, radius + 0.5, matrix.height):
        for column in _near(x, x, radius + 0.5, matrix.width):
            away = (column - x) * (column - x) + (row - y) * (row - y)
            if away < outer and (filled or radius < 0.5 or away >= inner):
                matrix[column, row] = color


def hand(
    matrix: Matrix,
    position: float,
    length: float,
    color: Color = 1,
    width: float = 1,
    center: tuple[float, float] | None = None,
) -> None:
    """A hand with soft edges, that points from the middle to a `position` in minutes, 0 to 60."""
    x, y = center or ((matrix.width - 1) / 2, (matrix.height - 1) / 2)
    across, down = sin(position * pi / 30), -cos(position * pi / 30)
    reach = (width + 1) / 2  # from its middle to where it has faded out
    columns = _near(x, x + length * across, reach, matrix.width)
    for row in _near(y, y + length * down, reach, matrix.height):
        for column in columns:
            aside = abs((column - x) * down - (row - y) * across)
            if aside < reach:
                along = (column - x) * across + (row - y) * down
                beyond = max(-along, along - length, 0)
                cover = min(reach - (aside * aside + beyond * beyond) ** 0.5, 1)
                if cover > 0:  # The root undoes gamma, so that a hand between dots is no dimmer.
                    level = 255 * cover**0.5 if matrix.colors else 255 * (cover > 0.45)
                    blend(matrix, column, row, color, level)


def _near(start: float, end: float, reach: float, size: int) -> range:
    """The rows or columns of a canvas that are within reach of a stretch."""
    return range(max(int(min(start, end) - reach), 0), min(int(max(start, end) + reach) + 1, size))
