"""Puts a pattern on RGB dots that go row by row. It is the Python twin of native/stamp.c."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from array import array


def stamp(
    pixels: bytearray, width: int, columns: array[int], x: int, y: int, color: int, shadow: int
) -> None:
    """Set a pattern's dots to a colour, or else take `shadow` from their red, green and blue.

    Bit 0 of a column is its top. Taking away leaves a purer colour, where scaling would leave grey.
    """
    red, green, blue = color.to_bytes(3, "big")
    row_bytes, end = 3 * width, len(pixels)
    above, y = max(-y, 0), max(y, 0)
    for column in range(max(-x, 0), min(len(columns), width - x)):
        dots, at = columns[column] >> above, y * row_bytes + 3 * (x + column)
        while dots and at < end:
            if dots & 1:
                if shadow:
                    red = pixels[at] - shadow
                    green = pixels[at + 1] - shadow
                    blue = pixels[at + 2] - shadow
                pixels[at] = red if red > 0 else 0
                pixels[at + 1] = green if green > 0 else 0
                pixels[at + 2] = blue if blue > 0 else 0
            dots >>= 1
            at += row_bytes
