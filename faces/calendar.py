"""The time, beside today's page of a calendar. Where there is room, seven marks count off the week.

Settings: PALETTE.
"""

from lightdial.canvas.layout import time_aside
from lightdial.canvas.palettes import mix, palette
from lightdial.canvas.shapes import rectangle
from lightdial.canvas.writing import BOLD, LARGE, SMALL, measure, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 1000
SETTINGS = {"PALETTE": "ember"}

_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"


def draw(matrix: Matrix, now: Now) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not (room := time_aside(matrix, now, colors.text)):
        return
    across, down = room
    is_large = across >= 19 and down >= 18  # enough for the month's name
    font = BOLD if is_large else SMALL
    width = min(measure("00", font) + 4, across)
    head = 7 if is_large else max(min(down - font.height - 1, 3 if down > 9 else 2), 0)
    height = min(head + font.height + 2, down)
    left, top = (across - width) // 2, (down - height) // 2

    rectangle(matrix, left, top, width, head, colors.hour, filled=True)
    if is_large:
        month = _MONTHS.split()[now.month - 1]
        write(matrix, month, left + (width - measure(month)) // 2, top + 1, colors.text)
    elif head > 1:
        for x in left + 2, left + width - 3:  # the rings that it hangs by
            matrix[x, top] = colors.text if matrix.colors else 0
    if matrix.colors:
        rectangle(matrix, left, top + head, width, height - head, mix(0, colors.text, 150), True)
    day = str(now.day)
    x, y = left + (width - measure(day, font)) // 2, top + head + (height - head - font.height + (not matrix.colors)) // 2
    write(matrix, day, x, y, 0 if matrix.colors else 1, font)

    if across < matrix.width and down >= 8:  # under the time
        first = (across + matrix.width) // 2 - 6
        for weekday in range(7):
            if weekday == now.weekday or matrix.colors:
                color = colors.hour if weekday == now.weekday else mix(0, colors.text, 70)
                matrix[first + 2 * weekday, down - 1] = color
