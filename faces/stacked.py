"""Bold digits that fill the panel: the hours above the minutes, or beside them on a wide one.

Settings: HOUR_COLOR and MINUTE_COLOR.
"""

from lightdial.canvas.palettes import mix
from lightdial.canvas.typefaces import Font
from lightdial.canvas.writing import BOLD, TALL, measure, write, write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

FULL_ONLY = True
CANVAS = "matrix"
PERIOD_MS = 1000
SETTINGS = {"HOUR_COLOR": 0xFF4000, "MINUTE_COLOR": 0x0058FF}

_SPACED = Font(BOLD.height, BOLD.glyph, 2)  # so that two digits are in the very middle of 16 dots
# The fonts to try, largest first, each with the least width and height that it needs.
_ABOVE = ((_SPACED.scaled(2), 28, 30), (_SPACED, 14, 15))
_BESIDE = ((TALL.scaled(2), 60, 16), (TALL, 30, 8), (BOLD, 30, 7))
_SHEEN = 64  # how far towards white the top of a digit is
_COLON_COLOR = 0x909090


def draw(matrix: Matrix, now: FullNow) -> None:
    hours = f"{now.hour:02}" if now.leading_zero else str(now.hour)
    minutes = f"{now.minute:02}"
    width, height = matrix.width, matrix.height
    font = _largest(matrix, _ABOVE if width < 2 * height else _BESIDE)
    if not font:
        write_time(matrix, now, SETTINGS["HOUR_COLOR"])
    elif width < 2 * height:
        gap = min(height - 2 * font.height, font.gap)
        y = (height - gap) // 2 - font.height
        _shine(matrix, hours, font, (width - measure(hours, font)) // 2, y, SETTINGS["HOUR_COLOR"])
        x, y = (width - measure(minutes, font)) // 2, y + font.height + gap
        _shine(matrix, minutes, font, x, y, SETTINGS["MINUTE_COLOR"])
    else:
        x, y = (width - measure(f"{hours}:{minutes}", font)) // 2, (height - font.height) // 2
        _shine(matrix, hours, font, x, y, SETTINGS["HOUR_COLOR"])
        x = write(matrix, ":", x + measure(hours, font) + font.gap, y, _COLON_COLOR, font)
        _shine(matrix, minutes, font, x, y, SETTINGS["MINUTE_COLOR"])


def _largest(matrix: Matrix, fonts: tuple[tuple[Font, int, int], ...]) -> Font | None:
    for font, width, height in fonts:
        if matrix.width >= width and matrix.height >= height:
            return font
    return None


def _shine(matrix: Matrix, digits: str, font: Font, x: int, y: int, color: int) -> None:
    """Write row by row, as if lit from above."""
    columns = font.columns(digits)
    for row in range(font.height):
        shade = mix(color, 0xFFFFFF, _SHEEN - _SHEEN * row // (font.height - 1))
        matrix.paste(bytes(dots >> row & 1 for dots in columns), x, y + row, shade)
