"""The time, behind which rain falls and splashes.

Settings: PALETTE.
"""

from random import randrange

from lightdial.canvas.effects import fade, keep_frame
from lightdial.canvas.palettes import palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 40
SETTINGS = {"PALETTE": "ocean"}

_ROW = 256  # a drop's height and speed are in 256ths of a row


class _Drop:
    """A near one is quick and bright, and a far one is slow and dim."""

    def __init__(self, matrix: Matrix) -> None:
        self.x = randrange(matrix.width)
        self.y = -randrange(matrix.height * _ROW // 2 + 1)
        self.speed = randrange(80, 200)


_drops: list[_Drop] = []


@keep_frame
def _rain(matrix: Matrix, now: Now) -> None:
    colors, ground = palette(SETTINGS["PALETTE"]), matrix.height - 1
    if not _drops:
        _drops.extend(_Drop(matrix) for _ in range(1 + matrix.width * 2 // 3))
    fade(matrix, 190 if matrix.colors else 0)  # which leaves a streak behind each
    for index, drop in enumerate(_drops):
        drop.y += drop.speed
        row, color = drop.y // _ROW, colors[drop.speed - 30]
        if row <= ground:
            matrix[drop.x, row] = color
        else:
            matrix[drop.x - 1, ground] = matrix[drop.x + 1, ground] = color
            _drops[index] = _Drop(matrix)


def draw(matrix: Matrix, now: Now) -> None:
    _rain(matrix, now)
    write_time(matrix, now, palette(SETTINGS["PALETTE"]).text, outline=110)
