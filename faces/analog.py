"""A dial with a short hour hand, a long minute hand, and a second that goes round the rim.

It is best on 16 dots by 16, or more. A wide display has the time in figures beside it. Settings:
SECOND_HAND and, on a colour panel, HOUR_COLOR, MINUTE_COLOR and SECOND_COLOR.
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

_MARK_COLOR = 0x404040
_QUARTER_COLOR = 0x707070


def draw(matrix: Matrix, now: Now) -> None:
    radius = (min(matrix.width, matrix.height) - 1) // 2
    x = (matrix.width - 1) // 2
    if matrix.width >= 2 * radius + 22 and matrix.tile == 8:
        x -= 10
        matrix.text(f"{now.hour}:{now.minute:02}", x + radius + 4, (matrix.height - 5) // 2)
    roomy = radius > 4
    if roomy or matrix.colors:
        for minute in range(0, 60, 5 if roomy else 15):
            _dot(matrix, x, minute, radius, _MARK_COLOR if minute % 15 else _QUARTER_COLOR)
        if SETTINGS["SECOND_HAND"]:
            _dot(matrix, x, now.second, radius, SETTINGS["SECOND_COLOR"])
    else:  # any dot that a hand can reach would look like part of it, so mark the corners
        for corner in range(4):
            _dot(matrix, x, 7.5 + 15 * corner, radius * 1.41, 1)
    if roomy:
        from lightdial.canvas.shapes import hand  # here, since a SAMD21 has no such display

        center = x, (matrix.height - 1) // 2
        hand(matrix, now.hour_hand, radius * 0.55, SETTINGS["HOUR_COLOR"], 1, center)
        hand(matrix, now.minute, radius - 1, SETTINGS["MINUTE_COLOR"], 0.6, center)
    else:
        _hand(matrix, x, now.minute, radius, SETTINGS["MINUTE_COLOR"])
        _hand(matrix, x, now.hour_hand, radius * 0.55, SETTINGS["HOUR_COLOR"])


def _hand(matrix: Matrix, x: int, position: float, length: float, color: int) -> None:
    # Steps of one whole row or column make a thin line.
    angle = position * pi / 30
    step = 1 / max(abs(sin(angle)), abs(cos(angle)))
    for count in range(round(length / step) + 1):
        _dot(matrix, x, position, count * step, color)


def _dot(matrix: Matrix, x: int, position: float, distance: float, color: int) -> None:
    angle = position * pi / 30
    distance += 0.01  # so that a dot half way between two goes the same way on both sides
    y = (matrix.height - 1) // 2 - round(distance * cos(angle))
    matrix[x + round(distance * sin(angle)), y] = color
