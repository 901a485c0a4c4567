"""The time, behind which rain falls and splashes.

Settings: PALETTE.
"""

from lightdial.canvas.palettes import palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 40
SETTINGS = {"PALETTE": "ocean"}

_STREAK = 5  # dots


def draw(matrix: Matrix, now: FullNow) -> None:
    colors, ground = palette(SETTINGS["PALETTE"]), matrix.height - 1
    for x in range(matrix.width):
        # Each column has its own pace. A near drop is quick and bright, and a far one slow and dim.
        row_ms = 45 + x * 37 % 67
        level = 320 - 2 * row_ms
        y = (now.stamp // row_ms + 11 * x) % (matrix.height + _STREAK + x * 5 % 7)
        for behind in range(_STREAK if matrix.colors else 1):
            matrix[x, y - behind] = colors[level - behind * level // _STREAK]
        if ground < y <= ground + 2:
            spread = y - ground
            matrix[x - spread, ground] = matrix[x + spread, ground] = colors[level // spread]
    write_time(matrix, now, colors.text, outline=130)
