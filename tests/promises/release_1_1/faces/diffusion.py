"""Hours and minutes that dissolve away, dot by dot, and come back as each minute turns.

The digit patterns are from David Johnson-Davies's Diffusion Clock. Settings: FONT, which is
"square" or "rounded". With HOURS = 12, AM_PM lights the top right dot for PM.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
SETTINGS = {"FONT": "square", "AM_PM": False}

# Three columns for each digit, with bit 0 at the top.
_SQUARE = (
    b"\x7f\x41\x7f\x00\x02\x7f\x79\x49\x4f\x49\x49\x7f\x0f\x08\x7f"
    b"\x4f\x49\x79\x7f\x49\x79\x01\x01\x7f\x7f\x49\x7f\x4f\x49\x7f"
)
_ROUNDED = (
    b"\x3e\x41\x3e\x00\x02\x7f\x72\x49\x46\x2a\x49\x36\x0c\x0a\x7f"
    b"\x2f\x49\x39\x3e\x49\x32\x71\x09\x07\x36\x49\x36\x26\x49\x3e"
)
# Sixteen columns leave two for the tens of hours: nothing, the 1 of both fonts, or a narrow 2.
_TENS = b"\x00\x00\x02\x7f\x79\x4f"
_FADE_MS = 500

# A dissolve is many quick frames of one picture, so that is drawn once and kept.
_picture = b""
_drawn = -1  # the half second of the day that it shows


def draw(matrix: Matrix, now: Now) -> int:
    global _picture, _drawn
    ms = now.second * 1000 + now.ms
    half_second = (now.hour24 * 60 + now.minute) * 120 + ms // 500
    if half_second != _drawn:
        if matrix.width < 16:  # one module: the hours, then the minutes
            value = now.minute if now.second % 4 > 1 else now.hour
            _digit(matrix, value // 10, 0)
            _digit(matrix, value % 10, 4)
        else:
            _time(matrix, now)
        if SETTINGS["AM_PM"] and now.hours == 12 and now.hour24 >= 12:
            matrix[matrix.width - 1, 0] = 1
        _picture, _drawn = bytes(matrix.buffer), half_second
    matrix.buffer[:] = _picture

    if ms < _FADE_MS:
        matrix.dissolve(ms / _FADE_MS, appear=True)
    elif ms >= 60_000 - _FADE_MS:
        matrix.dissolve(1 - (60_000 - ms) / _FADE_MS)
    else:
        return 500 if now.second < 59 else 100  # a run-up, in which displays catch up
    return 25


def _time(matrix: Matrix, now: Now) -> None:
    top = matrix.height // 2 - 3
    tens, units = now.hour // 10, now.hour % 10
    # On a display of separate characters, each digit has one to itself.
    apart = matrix.tile == 5 and matrix.width >= 25
    left = (matrix.width - 25) // 10 * 5 + 1 if apart else (matrix.width - 16) // 2
    places = (5, 11, 15, 20) if apart else (3, 7, 9, 13)
    if matrix.width == 16:
        matrix.paste(_TENS[2 * tens : 2 * tens + 2], 0, top)
    elif tens:
        _digit(matrix, tens, left if apart else left - 1)
    _digit(matrix, units, left + places[0])
    matrix.paste(b"\x04" if now.ms < 500 else b"\x20", left + places[1], top)
    _digit(matrix, now.minute // 10, left + places[2])
    _digit(matrix, now.minute % 10, left + places[3])


def _digit(matrix: Matrix, value: int, x: int) -> None:
    font = _ROUNDED if SETTINGS["FONT"] == "rounded" else _SQUARE
    matrix.paste(font[3 * value : 3 * value + 3], x, matrix.height // 2 - 3)
