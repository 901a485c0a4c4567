"""As each minute starts, coloured blocks fall into place and build the time.

On a colour panel a shadow of the digits shows where they will land. Settings: PALETTE.
"""

from lightdial.canvas.palettes import palette
from lightdial.canvas.writing import write_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

FULL_ONLY = True
CANVAS = "matrix"
PERIOD_MS = 60
SETTINGS = {"PALETTE": "neon"}

_SHADOW_COLOR = 0x383838
_BUILD_MS = 4000  # from letting go of the first block to letting go of the last
_FALL_MS = 960  # for the whole height of the display
_BLOCK_DOTS = 4

_shadow = b""  # the picture that the blocks were cut from
_blocks: list[tuple[bytes, int, int]] = []  # each one's columns, left and top, the lowest first


def draw(matrix: Matrix, now: FullNow) -> int:
    global _shadow, _blocks
    write_time(matrix, now, _SHADOW_COLOR)
    if matrix.buffer != _shadow:
        _shadow, _blocks = bytes(matrix.buffer), _cut_up(matrix)
    if not matrix.colors:
        matrix.clear()
    colors = palette(SETTINGS["PALETTE"])
    shades = colors.hour, colors.minute, colors[128], colors.second, colors[192]
    ms = now.second * 1000 + now.ms
    for index, (columns, x, top) in enumerate(_blocks):
        falling_ms = ms - index * _BUILD_MS // len(_blocks)
        if falling_ms < 0:
            break
        y = min(falling_ms * matrix.height // _FALL_MS - 2, top)
        matrix.paste(columns, x, y, shades[index % len(shades)])
    return PERIOD_MS if ms < _BUILD_MS + _FALL_MS else 1000


def _cut_up(matrix: Matrix) -> list[tuple[bytes, int, int]]:
    """Share out the lit dots among blocks. Each is put out as it is taken, and then put back."""
    picture, blocks = bytes(matrix.buffer), []
    for y in range(matrix.height - 1, -1, -1):
        for x in range(matrix.width):
            if matrix[x, y]:
                blocks.append(_take_block(matrix, x, y))
    matrix.buffer[:] = picture
    return blocks


def _take_block(matrix: Matrix, x: int, y: int) -> tuple[bytes, int, int]:
    matrix[x, y] = 0
    dots = [(x, y)]
    for x, y in dots:  # which grows meanwhile
        for beside in (x + 1, y), (x - 1, y), (x, y - 1):
            if len(dots) < _BLOCK_DOTS and matrix[beside]:
                matrix[beside] = 0
                dots.append(beside)
    left, top = min(x for x, _ in dots), min(y for _, y in dots)
    columns = bytearray(_BLOCK_DOTS)
    for x, y in dots:
        columns[x - left] |= 1 << y - top
    return bytes(columns), left, top
