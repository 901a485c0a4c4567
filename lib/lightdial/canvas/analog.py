"""The `analog` face as a colour panel shows it."""

from math import cos, pi, sin

from micropython import const

from .shapes import hand, line

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..now import Now
    from .matrix import Matrix

_MARK_COLOR = const(0x404040)
_QUARTER_COLOR = const(0x707070)
_FIGURES = const(20)  # the columns that the time takes beside the dial


def draw(matrix: Matrix, now: Now, settings: dict[str, int]) -> None:
    """A small dial has only four marks, and thin hands that reach them."""
    radius = (min(matrix.width, matrix.height) - 1) // 2
    x, y = (matrix.width - 1) // 2, (matrix.height - 1) // 2
    if matrix.width > 2 * radius + 1 + _FIGURES:
        x -= _FIGURES // 2
        matrix.text(f"{now.hour}:{now.minute:02}", x + radius + 4, y - 2)

    def place(position: float, distance: float) -> tuple[int, int]:
        angle = position * pi / 30
        distance += 0.01  # so that a dot half way between two goes the same way on both sides
        return x + round(distance * sin(angle)), y - round(distance * cos(angle))

    roomy = radius > 4
    for minute in range(0, 60, 5 if roomy else 15):
        matrix[place(minute, radius)] = _MARK_COLOR if minute % 15 else _QUARTER_COLOR
    if settings["SECOND_HAND"]:
        matrix[place(now.second, radius)] = settings["SECOND_COLOR"]
    if roomy:
        hand(matrix, now.hour_hand, radius * 0.55, settings["HOUR_COLOR"], 1, (x, y))
        hand(matrix, now.minute, radius - 1, settings["MINUTE_COLOR"], 0.6, (x, y))
    else:
        line(matrix, x, y, *place(now.minute, radius), color=settings["MINUTE_COLOR"])
        line(matrix, x, y, *place(now.hour_hand, radius * 0.55), color=settings["HOUR_COLOR"])
