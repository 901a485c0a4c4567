"""Text on a matrix canvas that is measured, centred, outlined or scrolled, and the time."""

from array import array

from micropython import const

from .kernels import kernels
from .typefaces import BOLD, HUGE, LARGE, SMALL, TALL, Font

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..now import Now
    from .matrix import Color, Matrix

__all__ = ("BOLD", "HUGE", "LARGE", "SMALL", "TALL", "measure", "scroll", "write", "write_time")

_DOUBLE = BOLD.scaled(2)
_MOST_KEPT = const(6)

# Text is turned into dots only once for as long as it stays the same: its own, and its outline's.
_kept: dict[tuple[str, Font], tuple[array[int], array[int]]] = {}


def measure(text: str, font: Font = SMALL) -> int:
    """Its width in dots. Its height is `font.height`."""
    return len(_patterns(text, font)[0])


def write(
    matrix: Matrix,
    text: str,
    x: int | None = None,
    y: int | None = None,
    color: Color = 1,
    font: Font = SMALL,
    outline: int = 0,
) -> int:
    """Write with its top left at x, y, or else centred. Returns the x at which more would follow.

    `outline` darkens the dots round it by so many 255ths.
    """
    dots, halo = _patterns(text, font)
    x = (matrix.width - len(dots)) // 2 if x is None else int(x)
    y = (matrix.height - font.height) // 2 if y is None else int(y)
    if outline:
        _stamp(matrix, halo, x - 1, y - 1, 0, 255 if outline is True else outline)
    _stamp(matrix, dots, x, y, color, 255)
    return x + len(dots) + font.gap


def scroll(
    matrix: Matrix,
    text: str,
    ms: int,
    y: int | None = None,
    color: Color = 1,
    font: Font = LARGE,
    outline: int = 0,
    step_ms: int = 60,
) -> int:
    """Write it as it is after `ms` of sliding in from the right. Returns the passes it has made."""
    passes, moved = divmod(ms // step_ms, matrix.width + measure(text, font))
    write(matrix, text, matrix.width - 1 - moved, y, color, font, outline)
    return passes


def write_time(
    matrix: Matrix, now: Now, color: Color = 1, font: Font | None = None, outline: int = 0
) -> None:
    """The time, centred: on one line if it fits, or else the hours above the minutes.

    With no `font` it is in the largest that fits.
    """
    font = font or _font_for(matrix.width, matrix.height)
    hours = f"{now.hour:02}" if now.hours == 24 else str(now.hour)
    minutes = f"{now.minute:02}"
    if measure("00:00", font) <= matrix.width:
        write(matrix, hours + ":" + minutes, None, None, color, font, outline)
    elif 2 * font.height < matrix.height:
        gap = min(matrix.height - 2 * font.height, 2 - matrix.height % 2)
        top = (matrix.height - gap) // 2 - font.height
        write(matrix, hours, None, top, color, font, outline)
        write(matrix, minutes, None, top + font.height + gap, color, font, outline)
    elif 2 * measure("00", font) < matrix.width:  # with no room for the colon, a gap stands for it
        pair = measure("00", font)
        write(matrix, hours, pair - measure(hours, font), None, color, font, outline)
        write(matrix, minutes, matrix.width - pair, None, color, font, outline)
    else:  # by turns
        line = minutes if now.second % 4 > 1 else hours
        write(matrix, line, None, None, color, font, outline)


def _font_for(width: int, height: int) -> Font:
    if (width >= 60 and height >= 14) or (width >= 26 and height >= 29):
        return _DOUBLE
    if (width >= 30 and height >= 7) or (width >= 13 and height >= 15):
        return BOLD
    return LARGE if width >= 25 and height >= 7 else SMALL


def _patterns(text: str, font: Font) -> tuple[array[int], array[int]]:
    key = text, font
    if key not in _kept:
        if len(_kept) == _MOST_KEPT:
            _kept.clear()
        columns = font.columns(text)
        halo = array("I", [0] * (len(columns) + 2))
        for x, dots in enumerate(columns):
            dots |= dots << 1 | dots << 2
            halo[x] |= dots
            halo[x + 1] |= dots
            halo[x + 2] |= dots
        _kept[key] = array("I", columns), halo
    return _kept[key]


def _stamp(matrix: Matrix, columns: array[int], x: int, y: int, color: Color, level: int) -> None:
    if matrix.colors:
        red, green, blue = matrix.channels(color)  # type: ignore[attr-defined]  # it has colours
        rgb, level = red << 16 | green << 8 | blue, max(0, min(int(level), 255))
        kernels.stamp(matrix.buffer, matrix.width, columns, x, y, rgb, level)
    else:
        above, shown = max(-y, 0), columns[max(-x, 0) : max(matrix.width - x, 0)]
        matrix.paste(bytes(dots >> above & 255 for dots in shown), max(x, 0), y + above, color)
