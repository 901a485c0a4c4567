"""The time, among stars that twinkle. A shooting star marks each quarter of a minute.

Settings: PALETTE.
"""

from lightdial.canvas.palettes import Palette, mix, palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 50
SETTINGS = {"PALETTE": "ice"}

_MOST_STARS = 48
_BRIGHTEST = 180  # so that none is as bright as the time
_SHOOTING_MS = 900


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    dots = matrix.width * matrix.height
    for star in range(min(dots // 5, _MOST_STARS)):
        # Each has its own pace. It brightens and fades, and lives its next life somewhere else.
        life, age = divmod(now.stamp // (5 + star % 12) + 97 * star, 2 * _BRIGHTEST)
        chance = _scrambled(life * _MOST_STARS + star)
        y, x = divmod(chance % dots, matrix.width)
        color = colors[110 + 3 * star] if star % 5 else colors.hour
        _shine(matrix, x, y, color, min(age, 2 * _BRIGHTEST - age))
    _shooting_star(matrix, now, colors)
    write_time(matrix, now, colors.text, outline=255)


def _scrambled(number: int) -> int:
    """Looks random, but is the same in every frame."""
    number = (number & 0x7FFF) * 21_911 & 0x7FFF
    return (number ^ number >> 7) * 12_553 >> 9


def _shooting_star(matrix: Matrix, now: FullNow, colors: Palette) -> None:
    ms = now.second % 15 * 1000 + now.ms
    if ms < _SHOOTING_MS:
        head = (matrix.width + 8) * ms // _SHOOTING_MS
        for behind in range(8):
            x = head - behind
            y = x * matrix.height * 2 // (3 * matrix.width)
            _shine(matrix, x, y, colors[255 - 20 * behind], _BRIGHTEST - 15 * behind)


def _shine(matrix: Matrix, x: int, y: int, color: int, level: int) -> None:
    if matrix.colors or level > _BRIGHTEST // 2:
        matrix[x, y] = mix(0, color, level)
