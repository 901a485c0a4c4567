"""The time, in front of a fire.

Settings: PALETTE.
"""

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
SETTINGS = {"PALETTE": "ember"}


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    heat = Field(matrix)
    heat.wave(0, 0.45, -25, 280)  # hot at the bottom
    # Cool air eats into it: in clouds that rise, and in draughts that part it into tongues.
    heat.noise(1.5 + matrix.height / 10, now.stamp // 31, now.stamp * 2 // 3, -130)
    heat.wave(matrix.width / 5.3, 0.2, now.stamp // 7, -60)
    heat.paint(colors)
    write_time(matrix, now, colors.text, outline=190)
