"""The time, and sand that heaps up through each minute and runs out as the minute ends.

The heap is beside the time on a wide display, and below it on others.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
PERIOD_MS = 50

_SAND_COLOR = 0xFFC860
_DRAIN_MS = 1000
_POUR_MS = 60_000 - _DRAIN_MS
_FALL_MS = 100  # for a grain to drop one row
_GRAIN_ROWS = 5  # between one grain and the next


def draw(matrix: Matrix, now: Now) -> None:
    hour = f"{now.hour:02}" if now.hours == 24 else str(now.hour)
    minute = f"{now.minute:02}"
    middle = matrix.width // 2
    if matrix.tile == 5 and matrix.width >= 35:  # separate characters: one digit in each
        for place, digit in enumerate(f"{hour:>2} {minute}"):
            matrix.text(digit, 5 * place, large=True)
        matrix.text(":", 12, large=True)
        _sand(matrix, now, 25, 0)
    elif matrix.width >= 24:
        matrix.text(f"{hour}:{minute}", 8 - 4 * len(hour), (matrix.height - 5) // 2)
        _sand(matrix, now, 19, 0)
    else:
        if matrix.width >= 16:
            matrix.text(hour, middle - 4 * len(hour))
            matrix.text(minute, middle + 1)
        else:  # the hours, then the minutes
            matrix.text(minute if now.second % 4 > 1 else hour, middle - 4)
        _sand(matrix, now, 0, 6)


def _sand(matrix: Matrix, now: Now, left: int, top: int) -> None:
    """Fill the corner from `left` and `top` with a cone that is just buried as the minute ends."""
    ms = now.second * 1000 + now.ms
    rows = matrix.height - top
    spout = (left + matrix.width) // 2
    share = ms / _POUR_MS if ms < _POUR_MS else (60_000 - ms) / _DRAIN_MS
    peak = 1 + share * (rows + (spout - left) / 2 - 1)
    for x in range(left, matrix.width):
        # The 0.2 makes the two sides grow in turn.
        depth = min(int(peak - abs(x - spout + 0.2) / 2), rows)
        for y in range(matrix.height - depth, matrix.height, 8):
            matrix.paste(b"\xff", x, y, _SAND_COLOR)
    if ms < _POUR_MS:
        for y in range(max(top - 1, 0) + ms // _FALL_MS % _GRAIN_ROWS, matrix.height, _GRAIN_ROWS):
            matrix[spout, y] = _SAND_COLOR
