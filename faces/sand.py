"""The time, and sand that heaps up through each minute and runs out as the minute ends.

The heap is beside the time on a wide display, and below it on others.
"""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
PERIOD_MS = 50

_SAND_COLOR = const(0xFFC860)
_HEAP_COLOR = const(0x804810)  # below its surface, so that it does not outshine the time
_DRAIN_MS = const(1000)
_POUR_MS = const(60_000 - _DRAIN_MS)
_FALL_MS = const(100)  # for a grain to drop one row
_GRAIN_ROWS = const(5)  # between one grain and the next
# Sixteen columns leave two for the tens of hours: nothing, a 1, or a narrow 2.
_TENS = const(b"\0\0\0\x1f\x1d\x17")


def draw(matrix: Matrix, now: Now) -> None:
    time = f"{now.hour:02}:{now.minute:02}"
    tens, middle = now.hour // 10, matrix.width // 2
    if matrix.tile == 5 and middle > 16:  # separate characters: one digit in each
        for place in range(not tens, 5):
            matrix.text(time[place], 5 * place + 2 * (place == 2), large=True)
        _sand(matrix, now, 25, 0)
    elif middle >= 12:
        matrix.text(time[not tens :], 0 if tens else 3, (matrix.height - 5) // 2)
        _sand(matrix, now, 19, 0)
    else:
        if middle >= 8:
            matrix.paste(_TENS[2 * tens : 2 * tens + 2], middle - 8)
            matrix.text(time[1:], middle - 5 - (not tens))
        else:  # the hours, then the minutes
            matrix.text(time[3:] if now.second % 4 > 1 else time[:2], middle - 4)
        _sand(matrix, now, 0, 6)


def _sand(matrix: Matrix, now: Now, left: int, top: int) -> None:
    """Fill the corner from `left` and `top` with a cone that spreads to its sides in a minute."""
    ms = now.second * 1000 + now.ms
    spout = (left + matrix.width) // 2
    share = ms / _POUR_MS if ms < _POUR_MS else (60_000 - ms) / _DRAIN_MS
    peak = 1 + share**0.5 * (spout - left + 0.5)
    for x in range(left, matrix.width):
        # The 0.3 makes the two sides grow in turn.
        surface = max(matrix.height - int(peak - abs(x - spout + 0.3)), top)
        for y in range(surface, matrix.height, 8):
            matrix.paste(b"\xff", x, y, _HEAP_COLOR)
        matrix[x, surface] = _SAND_COLOR
    if ms < _POUR_MS:
        for y in range(top + ms // _FALL_MS % _GRAIN_ROWS, matrix.height - int(peak), _GRAIN_ROWS):
            matrix[spout, y] = _SAND_COLOR
