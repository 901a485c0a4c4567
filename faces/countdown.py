"""The time, and the days to a date. On the eve it counts hours, then minutes, and then celebrates.

Settings: PALETTE, and COUNTDOWN: "25 Dec" for every year, or "2027-06-21". It is New Year by
default. After a date that has a year, it counts up.
"""

from random import randrange

from lightdial.canvas.icons import from_text
from lightdial.canvas.palettes import palette
from lightdial.canvas.time_layout import time_aside
from lightdial.canvas.writing import BOLD, LARGE, SMALL, measure, write
from lightdial.timekeeping.calendar import day_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 250
SETTINGS = {"PALETTE": "sunset", "COUNTDOWN": "Jan 1"}

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
_DAYS, _HOURS = from_text("..# ..# ### #.# ###"), from_text("#.. #.. ### #.# #.#")
_MINUTES = from_text("####. #.#.# #.#.#")
_STAR = from_text("...#... ...#... ####### .#####. ..###.. .##.##. .#...#.")


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not (room := time_aside(matrix, now, colors.text)):
        return
    width, height = room
    days = _days_to_go(now)
    if not days:
        for _ in range(width * height // 16):
            matrix[randrange(width), randrange(height)] = colors[randrange(80, 200)]
        _STAR.draw(matrix, (width - 7) // 2, (height - 7) // 2, color=colors[255])
        return
    count, unit = abs(days), _DAYS
    if days == 1:
        minutes = 1440 - now.hour24 * 60 - now.minute
        count, unit = (minutes // 60, _HOURS) if minutes > 60 else (minutes, _MINUTES)
    number = ("+" if days < 0 else "") + str(count)
    for font in BOLD, LARGE, SMALL:
        spare = width - measure(number, font)
        if spare > unit.width and font.height + 2 <= height:
            break
    has_unit = spare > unit.width
    x, y = max(spare - (unit.width + 1) * has_unit, 0) // 2, max(height - font.height - 1, 0) // 2
    x = write(matrix, number, x, y, colors[255], font)
    if has_unit:
        unit.draw(matrix, x, y + font.height - unit.height, color=colors.minute)
    lit = min(count, width) if days > 0 else 0  # a fuse, with a dot for each that is left
    for x in range(lit):
        matrix[x, y + font.height + 1] = colors[70 + 185 * x / width]
    if lit and now.ms < 500:
        matrix[lit - 1, y + font.height + 1] = colors.text if matrix.colors else 0


def _days_to_go(now: FullNow) -> int:
    name, day, *year = SETTINGS["COUNTDOWN"].split()
    month = _MONTHS.split().index(name) + 1
    days = day_number(int(year[0]) if year else now.year, month, int(day)) - now.day_number
    if days < 0 and not year:
        return day_number(now.year + 1, month, int(day)) - now.day_number
    return days
