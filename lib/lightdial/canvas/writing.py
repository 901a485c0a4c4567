"""Text on a matrix canvas that is measured, centred, outlined or scrolled, and the time."""

from array import array

from micropython import const

from .. import native
from .typefaces import BOLD, HUGE, LARGE, SLIM, SMALL, TALL, Font

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms import FullNow
    from .matrix import Color, Matrix

if TYPE_CHECKING or not native.kernels:
    from .stamp import stamp
else:
    from ._stamp import stamp

__all__ = (
    "BOLD",
    "HUGE",
    "LARGE",
    "SLIM",
    "SMALL",
    "TALL",
    "measure",
    "scroll",
    "write",
    "write_time",
)

_BOLD_FONTS = BOLD.scaled(2), BOLD, SLIM
_SLIM_FONTS = SLIM.scaled(2), SLIM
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

    `outline` darkens the dots round it by that much, up to 255 for black.
    """
    dots, halo = _patterns(text, font)
    x = (matrix.width - len(dots)) // 2 if x is None else int(x)
    y = (matrix.height - font.height) // 2 if y is None else int(y)
    if outline >= 1:
        if not matrix.colors:  # where any dot among the letters would look like part of them
            halo = array("I", [(4 << font.height) - 1] * len(halo))
        _draw(matrix, halo, x - 1, y - 1, 0, 255 if outline is True else min(int(outline), 255))
    _draw(matrix, dots, x, y, color, 0)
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
    matrix: Matrix, now: FullNow, color: Color = 1, font: Font | None = None, outline: int = 0
) -> None:
    """The time, centred: on one line if it fits, or else the hours above the minutes.

    With no `font` it is in the largest that fits, and slim if it is outlined against a background.
    """
    font = font or _largest(_SLIM_FONTS if outline else _BOLD_FONTS, matrix)
    hours = f"{now.hour:02}" if now.leading_zero else str(now.hour)
    minutes = f"{now.minute:02}"
    if font.time_width <= matrix.width:
        write(matrix, hours + ":" + minutes, None, None, color, font, outline)
    elif 2 * font.height < matrix.height:
        gap = 2 - matrix.height % 2
        top = (matrix.height - gap) // 2 - font.height
        write(matrix, hours, None, top, color, font, outline)
        write(matrix, minutes, None, top + font.height + gap, color, font, outline)
    elif 2 * font.pair_width < matrix.width:  # with no room for the colon, a gap stands for it
        write(matrix, hours, font.pair_width - measure(hours, font), None, color, font, outline)
        write(matrix, minutes, matrix.width - font.pair_width, None, color, font, outline)
    else:  # by turns
        write(matrix, minutes if now.second % 4 > 1 else hours, None, None, color, font, outline)


def _largest(fonts: tuple[Font, ...], matrix: Matrix) -> Font:
    for font in fonts:
        fits_one_line = font.time_width <= matrix.width and font.height <= matrix.height
        if fits_one_line or (font.pair_width <= matrix.width and 2 * font.height < matrix.height):
            return font
    return SMALL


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


def _draw(matrix: Matrix, columns: array[int], x: int, y: int, color: Color, shadow: int) -> None:
    if matrix.colors:
        red, green, blue = matrix.channels(color)  # type: ignore[attr-defined]  # it has colours
        rgb = red << 16 | green << 8 | blue
        stamp(matrix.buffer, matrix.width, columns, x, y, rgb, shadow)
    else:
        above, shown = max(-y, 0), columns[max(-x, 0) : max(matrix.width - x, 0)]
        matrix.paste(bytes(dots >> above & 255 for dots in shown), max(x, 0), y + above, color)
