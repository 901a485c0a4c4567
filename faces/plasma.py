"""The time, over slow waves of colour.

Settings: PALETTE.
"""

from math import sin

from lightdial.canvas.effects import Field
from lightdial.canvas.palettes import palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 16
SETTINGS = {"PALETTE": "sunset"}


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    size = (matrix.width + matrix.height) / 2
    across, down = matrix.width / size, matrix.height / size  # so that no shape is stretched
    sway = sin(now.minute_hand * 6.283)  # to and fro once a minute
    field = Field(matrix)
    field.wave(1.1 * across, 0.8 * sway * down, now.stamp // 23, 130)
    field.noise(size / 3, now.stamp // 19, -now.stamp // 29, 170)
    field.wave(-0.7 * sway * across, 1.2 * down, now.stamp // 37, -70)
    field.paint(colors)
    write_time(matrix, now, colors.text, outline=185)
