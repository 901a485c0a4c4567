"""A dial with a short hour hand, a long minute hand, and a second that goes round the rim.

It is best on 16 dots by 16, or more. Settings: SECOND_HAND and, on a colour panel, HOUR_COLOR,
MINUTE_COLOR and SECOND_COLOR.
"""

from math import cos, pi, sin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
PERIOD_MS = 1000
SETTINGS = {
    "HOUR_COLOR": 0xFFFFFF,
    "MINUTE_COLOR": 1,  # the panel's own colour
    "SECOND_COLOR": 0x00C0FF,
    "SECOND_HAND": True,
}

_MARK_COLOR = 0x606060


def draw(matrix: Matrix, now: Now) -> None:
    radius = (min(matrix.width, matrix.height) - 1) // 2
    roomy = radius > 4
    if roomy or matrix.colors:
        for minute in range(0, 60, 5 if roomy else 15):
            _dot(matrix, minute, radius, _MARK_COLOR)
        if SETTINGS["SECOND_HAND"]:
            _dot(matrix, now.second, radius, SETTINGS["SECOND_COLOR"])
    else:  # any dot that a hand can reach would look like part of it, so mark the corners
        for corner in range(4):
            _dot(matrix, 7.5 + 15 * corner, radius * 1.41, 1)
    _hand(matrix, now.minute, radius - roomy, SETTINGS["MINUTE_COLOR"])
    _hand(matrix, now.hour_hand, radius * 0.55, SETTINGS["HOUR_COLOR"])


def _hand(matrix: Matrix, position: float, length: float, color: int) -> None:
    # Steps of one whole row or column make a thin line.
    angle = position * pi / 30
    step = 1 / max(abs(sin(angle)), abs(cos(angle)))
    for count in range(round(length / step) + 1):
        _dot(matrix, position, count * step, color)


def _dot(matrix: Matrix, position: float, distance: float, color: int) -> None:
    angle = position * pi / 30
    distance += 0.01  # so that a dot half way between two goes the same way on both sides
    x = (matrix.width - 1) // 2 + round(distance * sin(angle))
    y = (matrix.height - 1) // 2 - round(distance * cos(angle))
    matrix[x, y] = color
