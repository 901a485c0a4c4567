"""The time, beside today's page of a calendar. Where there is room, seven marks count off the week.

Settings: PALETTE.
"""

from lightdial.canvas.palettes import mix, palette
from lightdial.canvas.shapes import rectangle
from lightdial.canvas.time_layout import time_aside
from lightdial.canvas.writing import BOLD, SMALL, measure, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix
    from lightdial.canvas.typefaces import Font

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 1000
SETTINGS = {"PALETTE": "ember"}

_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not (room := time_aside(matrix, now, colors.text)):
        return
    across, down = room
    is_large = across >= 19 and down >= 19  # enough for the month's name
    font = BOLD if is_large else SMALL
    width = min(measure("00", font) + (6 if is_large else 4), across)
    head = 7 if is_large else max(min(down - font.height - 1, 2), 0)
    height = head + font.height + (5 if is_large else 3)  # its foot may be out of sight
    left, top = (across - width) // 2, max(down - height, 0) // 2

    if width > measure("00", font) + 2:
        rectangle(matrix, left, top, width, min(height, down + 1), mix(0, colors.text, 90))
    rectangle(matrix, left, top, width, head, colors.hour, filled=True)
    ink = colors.text if matrix.colors else 0
    if is_large:
        _centred(matrix, _MONTHS.split()[now.month - 1], across, top + 1, ink, SMALL)
    elif head > 1:
        matrix[left + 2, top] = matrix[left + width - 3, top] = 0  # the holes that it hangs by
    y = min(top + head + (2 if is_large else 1), down - font.height)
    _centred(matrix, str(now.day), across, y, colors.minute, font)

    if across < matrix.width and down >= 8:  # under the time
        first = (across + matrix.width) // 2 - 5
        for weekday in range(7 if matrix.colors else 0):
            color = colors.hour if weekday == now.weekday else mix(0, colors.text, 60)
            matrix[first + 2 * weekday, down - 1] = color


def _centred(matrix: Matrix, text: str, width: int, y: int, color: int, font: Font) -> None:
    write(matrix, text, (width - measure(text, font)) // 2, y, color, font)
