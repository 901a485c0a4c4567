"""A dial with a short hour hand, a long minute hand, and a second that goes round the rim.

It is best on 16 dots by 16, or more. A wide panel has the time in figures beside it. Settings:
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


def draw(matrix: Matrix, now: Now) -> None:
    if matrix.colors:
        from lightdial.canvas import analog  # apart, to leave a SAMD21 room for the rest

        analog.draw(matrix, now, SETTINGS)
        return
    for corner in range(4):  # any dot that a hand can reach would look like part of it
        _dot(matrix, 7.5 + 15 * corner, 4.2)
    _hand(matrix, now.minute, 3)
    _hand(matrix, now.hour_hand, 1.65)


def _hand(matrix: Matrix, position: float, length: float) -> None:
    # Steps of one whole row or column make a thin line.
    angle = position * pi / 30
    step = 1 / max(abs(sin(angle)), abs(cos(angle)))
    for count in range(round(length / step) + 1):
        _dot(matrix, position, count * step)


def _dot(matrix: Matrix, position: float, distance: float) -> None:
    angle = position * pi / 30
    distance += 0.01  # so that a dot half way between two goes the same way on both sides
    x = (matrix.width - 1) // 2 + round(distance * sin(angle))
    matrix[x, 3 - round(distance * cos(angle))] = 1
