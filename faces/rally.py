"""A game of bat and ball between the hours and the minutes. The score is the time.

The hours miss as each minute ends, and the minutes as each hour does. Settings: HOUR_COLOR,
MINUTE_COLOR and SECOND_COLOR, which is the ball's.
"""

from lightdial.canvas.shapes import blend, rectangle
from lightdial.canvas.writing import BOLD, SMALL, measure, write, write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

FULL_ONLY = True
CANVAS = "matrix"
PERIOD_MS = 40
SETTINGS = {"HOUR_COLOR": 0xFF4000, "MINUTE_COLOR": 0x0058FF, "SECOND_COLOR": 0xFFFFFF}

_NET_COLOR = 0x004818
_STROKES = 40  # in a minute. The serve is half of one, and the last is missed.
_STROKE_MS = 59_700 / (_STROKES - 0.5)
_TRAIL = ((0.14, 60), (0.07, 110), (0, 255))  # how many strokes ago, and the level


def draw(matrix: Matrix, now: FullNow) -> None:
    top = _score(matrix, now)
    rows, game = matrix.height - top, now.hour24 * 60 + now.minute
    played = 0.5 + (now.second * 1000 + now.ms) / _STROKE_MS
    loser = int(now.minute == 59)  # 0 is the left, which plays the even strokes when it loses
    length = max(rows // 3, min(rows - 1, 3))
    for side, key in enumerate(("HOUR_COLOR", "MINUTE_COLOR")):
        y = top + round(_bat(game, played, side ^ loser) * (rows - length))
        rectangle(matrix, side * (matrix.width - 1), y, 1, length, SETTINGS[key], True)
    for ago, level in _TRAIL:
        across, down = _ball(game, max(played - ago, 0.5))
        x = 1 + round((1 - across if loser else across) * (matrix.width - 3))
        blend(matrix, x, top + round(down * (rows - 1)), SETTINGS["SECOND_COLOR"], level)


def _score(matrix: Matrix, now: FullNow) -> int:
    """Returns the top of the court, which is below the score if there is room."""
    if matrix.width < 16:
        write_time(matrix, now)
        return 0
    font = BOLD if matrix.width >= 30 and matrix.height >= 16 else SMALL
    narrow = matrix.width < 22  # too much so for a colon, or for bats beside the score
    top = font.height + 1 if matrix.height > font.height + (2 if narrow else 5) else 0
    middle, y = matrix.width // 2, 0 if top else (matrix.height - font.height) // 2
    hours = f"{now.hour:02}" if now.leading_zero else str(now.hour)
    x = middle + 1 if narrow else write(matrix, ":", middle - 1, y, 0xFFFFFF, font)
    write(matrix, f"{now.minute:02}", x, y, SETTINGS["MINUTE_COLOR"], font)
    x = middle - (1 if narrow else 2) - measure(hours, font)
    write(matrix, hours, x, y, SETTINGS["HOUR_COLOR"], font)
    for y in range(top + 1, matrix.height if top and matrix.colors else 0, 2):
        matrix[middle - 1, y] = _NET_COLOR
    return top


def _height(game: int, stroke: int) -> float:
    """How far down the court a stroke is played, from 0 to 1: any muddle of the two will do."""
    return (game + 17 * stroke) ** 2 % 23 / 22 if stroke > 0 else 0.5


def _ball(game: int, played: float) -> tuple[float, float]:
    """Across from the loser's end, and down, from 0 to 1."""
    stroke = min(int(played), _STROKES - 1)
    share, start, end = played - stroke, _height(game, stroke), _height(game, stroke + 1)
    end = (end, -end, 2 - end)[stroke % 3]  # straight there, or at its image in either wall
    return 1 - share if stroke % 2 else share, 1 - abs(1 - abs(start + (end - start) * share))


def _bat(game: int, played: float, parity: int) -> float:
    """It glides from one of its strokes to the next, and goes the wrong way for the very last."""
    stroke = min(int(played + parity) // 2 * 2 + 2 - parity, _STROKES + parity)
    start, end = _height(game, stroke - 2), _height(game, stroke)
    end = float(end < 0.5) if stroke == _STROKES else end
    share = min((played - stroke + 2) / 1.8, 1)
    return start + (end - start) * share * share * (3 - 2 * share)
