"""The time, and the days to a date. On the eve it counts hours, then minutes, and then celebrates.

Settings: PALETTE, and COUNTDOWN: "25 Dec" for every year, or "2027-06-21". It is New Year by
default. After a date that has a year, it counts up.
"""

from random import randrange

from lightdial.canvas.icons import from_text
from lightdial.canvas.layout import time_aside
from lightdial.canvas.palettes import mix, palette
from lightdial.canvas.writing import BOLD, LARGE, SMALL, measure, write
from lightdial.timekeeping.calendar import day_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 200
SETTINGS = {"PALETTE": "aurora", "COUNTDOWN": "Jan 1"}

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
_STAR = from_text("...#... ...#... ####### .#####. ..###.. .##.##. .#...#.")


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not (room := time_aside(matrix, now, colors.text)):
        return
    width, height = room
    days = _days_to_go(now)
    if not days:
        for _ in range(width * height // 16):
            matrix[randrange(width), randrange(height)] = colors[randrange(80, 256)]
        _STAR.draw(matrix, (width - 7) // 2, (height - 7) // 2, color=colors.hour)
        return
    count, unit = abs(days), "D"
    if days == 1:
        minutes = 1440 - now.hour24 * 60 - now.minute
        count, unit = (minutes // 60, "H") if minutes > 60 else (minutes, "M")
    number = ("+" if days < 0 else "") + str(count)
    fonts = [each for each in (BOLD, LARGE) if each.height + 2 <= height]
    font = ([each for each in fonts if measure(number, each) + 4 <= width] + [SMALL])[0]
    has_unit = measure(number, font) + 4 <= width
    x, y = (width - measure(number, font) - 4 * has_unit) // 2, max(height - font.height - 2, 0) // 2
    y += height == 8
    x = write(matrix, number, max(x, 0), y, colors.hour, font)
    if has_unit:
        write(matrix, unit, x, y + font.height - SMALL.height, mix(0, colors.hour, 150))
    lit = min(count, width) if days > 0 else 0  # a fuse, with a dot for each that is left
    for x in range(lit):
        spark = x == lit - 1 and now.ms < 500
        matrix[x, y + font.height + 1] = colors.text if spark else colors[70 + 185 * x / width]


def _days_to_go(now: FullNow) -> int:
    name, day, *year = SETTINGS["COUNTDOWN"].split()
    month = _MONTHS.split().index(name) + 1
    days = day_number(int(year[0]) if year else now.year, month, int(day)) - now.day_number
    if days < 0 and not year:
        return day_number(now.year + 1, month, int(day)) - now.day_number
    return days
