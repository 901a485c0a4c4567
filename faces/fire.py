"""The time, in front of a fire.

Settings: PALETTE.
"""

from lightdial.canvas.effects import Field
from lightdial.canvas.palettes import palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 16
SETTINGS = {"PALETTE": "ember"}


def draw(matrix: Matrix, now: Now) -> None:
    colors = palette(SETTINGS["PALETTE"])
    size = 2 + matrix.height / 8
    heat = Field(matrix)
    heat.noise(size, now.stamp // 31, now.stamp // 2, 130)  # flames that rise
    heat.noise(size * 1.5, -now.stamp // 17, now.stamp // 5, 125)
    heat.wave(0, 0.45, 128, -230)  # and cool on the way up
    heat.wave(0, 0.25, 0, 60)
    heat.paint(colors)
    write_time(matrix, now, colors.text, outline=170)
