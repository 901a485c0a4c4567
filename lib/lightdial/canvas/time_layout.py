"""Shares a matrix canvas between the time and a picture."""

from micropython import const

from .writing import BOLD, SMALL, measure, write, write_time

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms import FullNow
    from .matrix import Color, Matrix

_LEAST_DOTS = const(9)  # across or down, that are worth leaving for a picture
_COLON = const(b"\x0a")  # in SMALL


def time_aside(matrix: Matrix, now: FullNow, color: Color = 1) -> tuple[int, int] | None:
    """Write the time along the bottom or at the right, and return the size that is left.

    Where there is no room for both they take turns, and this is None while the time has its own.
    """
    width, height = matrix.width, matrix.height
    hours, minutes = f"{now.hour:02}" if now.leading_zero else str(now.hour), f"{now.minute:02}"
    line = hours + ":" + minutes
    for font in BOLD, SMALL:
        full = measure("00:00", font)
        if width >= full and height > 2 * font.height + 4:
            write(matrix, line, None, height - font.height - 1, color, font)
            return width, height - font.height - 2
        if width > full + max(_LEAST_DOTS, 2 * font.height) and height >= font.height:
            write(matrix, line, width - (full + measure(line, font)) // 2, None, color, font)
            return width - full - 2, height
    if width == 16 and height > SMALL.height + _LEAST_DOTS:
        _squeeze(matrix, str(now.hour), minutes, height - SMALL.height, color)
        return width, height - SMALL.height - 1
    if now.second % 10 >= 7:
        return width, height
    write_time(matrix, now, color)
    return None


def _squeeze(matrix: Matrix, hours: str, minutes: str, y: int, color: Color) -> None:
    """16 columns are one too few. A leading 1 can be narrower, but a 2 costs the colon a gap."""
    if len(hours) == 1:
        write(matrix, hours + ":" + minutes, None, y, color)
    elif hours[0] == "1":
        matrix.paste(b"\x02\x1f", 0, y, color)
        write(matrix, hours[1] + ":" + minutes, 3, y, color)
    else:
        write(matrix, hours, 0, y, color)
        matrix.paste(_COLON, 8, y, 0x707070)
        write(matrix, minutes, 9, y, color)
