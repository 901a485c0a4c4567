"""The time, among stars that twinkle. A shooting star marks each quarter of a minute.

Settings: PALETTE.
"""

from random import randrange

from lightdial.canvas.palettes import palette
from lightdial.canvas.shapes import blend
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 50
SETTINGS = {"PALETTE": "ice"}

_MOST_STARS = 48
_SHOOTING_MS = 900


class _Star:
    """It brightens and fades once, and then another takes its place."""

    def __init__(self, matrix: Matrix, now: Now) -> None:
        self.x, self.y = randrange(matrix.width), randrange(matrix.height)
        self.born, self.life_ms = now.stamp, randrange(1500, 6000)
        self.shade = randrange(110, 290)  # on the palette's ramp, or past it for a warm one


_stars: list[_Star] = []


def draw(matrix: Matrix, now: Now) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not _stars:
        count = min(matrix.width * matrix.height // 5, _MOST_STARS)
        _stars.extend(_Star(matrix, now) for _ in range(count))
    for index, star in enumerate(_stars):
        age = 360 * now.since(star.born) // star.life_ms
        if age < 360:
            color = colors[star.shade] if star.shade < 256 else colors.hour
            blend(matrix, star.x, star.y, color, min(age, 360 - age))  # never as bright as the time
        else:
            _stars[index] = _Star(matrix, now)
    _shooting_star(matrix, now, colors[255])
    write_time(matrix, now, colors.text, outline=255)


def _shooting_star(matrix: Matrix, now: Now, color: int) -> None:
    ms = now.second % 15 * 1000 + now.ms
    if ms < _SHOOTING_MS:
        head = (matrix.width + 8) * ms // _SHOOTING_MS
        for behind in range(8):
            x = head - behind
            blend(matrix, x, x * matrix.height * 2 // (3 * matrix.width), color, 255 - 30 * behind)
