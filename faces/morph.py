"""Slender digits whose strokes slide from one shape into the next, with seconds where they fit.

Settings: HOUR_COLOR, MINUTE_COLOR and SECOND_COLOR.
"""

from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

FULL_ONLY = True
CANVAS = "matrix"
PERIOD_MS = 50
SETTINGS = {"HOUR_COLOR": 0xFF0060, "MINUTE_COLOR": 0x00C0FF, "SECOND_COLOR": 0x6010C0}

# Every digit has the same seven strokes, some of them on top of others. Its figures are places, in
# halves of its size: x for the two upper and two lower uprights, y for the three bars, and the x
# at which the bars start.
_SHAPES = (
    "02020020 22220122 22000120 22220120 02221110 00220120 00020120 22220000 02020120 02220120"
)
_MORPH_MS = 400


def draw(matrix: Matrix, now: FullNow) -> int:
    width, height = matrix.width, matrix.height
    if width < 16 or height < 5:
        write_time(matrix, now, SETTINGS["HOUR_COLOR"])
        return 1000
    beside, below = width >= 30 and height < 14, height >= 14
    wide = min((width - 9 * beside - 4) // 4, 6)
    high = min(height - 7 * below - 1 | 1, 2 * wide + 3)
    gap = 3 if 4 * wide + 5 + 9 * beside <= width else 2  # between the hours and the minutes
    pair = 2 * wide + 1
    x, y = (width - 2 * pair - gap - 9 * beside) // 2, (height - high - 7 * below + 1) // 2
    share = min(now.ms / _MORPH_MS, 1)
    second = now.hour24 * 3600 + now.minute * 60 + now.second
    was, has = _figures(second - 1, now.hours), _figures(second, now.hours)
    blank = now.hours == 12 and not has[0]  # the tens of the hours
    x -= blank * (wide + 1) // 2

    def two_digits(first: int, x: int, y: int, wide: int, high: int, key: str) -> None:
        for at in first, first + 1:
            if at or not blank:
                columns = _columns(was[at], has[at], share, wide, high)
                for top in range(0, high, 8):
                    band = bytes(dots >> top & 255 for dots in columns)
                    matrix.paste(band, x + (at - first) * (wide + 1), y + top, SETTINGS[key])

    two_digits(0, x, y, wide, high, "HOUR_COLOR")
    two_digits(2, x + pair + gap, y, wide, high, "MINUTE_COLOR")
    if gap == 3:
        matrix.paste(b"\5", x + pair + 1, y + high // 2 - 1, SETTINGS["SECOND_COLOR"])
    if beside:
        two_digits(4, x + 2 * pair + gap + 2, y + high - 5, 3, 5, "SECOND_COLOR")
    elif below:
        two_digits(4, width // 2 - 5, y + high + 2, 4, 5, "SECOND_COLOR")
    return PERIOD_MS if share < 1 else 1000


def _figures(second: int, hours: int) -> tuple[int, ...]:
    hour = second // 3600 % hours or (12 if hours == 12 else 0)
    return divmod(hour, 10) + divmod(second // 60 % 60, 10) + divmod(second % 60, 10)


def _columns(was: int, digit: int, share: float, wide: int, high: int) -> list[int]:
    """The dots of a digit that is `share` of the way from another."""
    places = []
    for at in range(8):
        start, end = int(_SHAPES[9 * was + at]), int(_SHAPES[9 * digit + at])
        size = high if 4 <= at < 7 else wide
        places.append(round((start + (end - start) * share) * (size - 1) / 2))
    bars = 1 << places[4] | 1 << places[5] | 1 << places[6]
    columns = [bars if x >= places[7] else 0 for x in range(wide)]
    upright = (2 << high // 2) - 1
    for at in range(4):
        columns[places[at]] |= upright << at // 2 * (high // 2)
    return columns
