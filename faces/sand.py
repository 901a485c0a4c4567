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
_HEAP_COLOR = 0x804810  # below its surface, so that it does not outshine the time
_TENS = (b"", b"\x1f\0", b"\x1d\x17\0")  # of hours: narrow, to leave 16 columns room for a colon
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
            tens = _TENS[now.hour // 10]
            left = (matrix.width - 13 - len(tens)) // 2
            matrix.paste(tens, left)
            matrix.text(f"{now.hour % 10}:{minute}", left + len(tens))
        else:  # the hours, then the minutes
            matrix.text(minute if now.second % 4 > 1 else hour, middle - 4)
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
