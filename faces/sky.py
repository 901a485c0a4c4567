"""The time, with a window on the sky: dawn, the sun's path, dusk, stars and the moon in its phase.

Settings: PALETTE, LATITUDE and LONGITUDE. With no place, the sun is up from six to six.
"""

from math import cos, pi, sin

from lightdial.canvas.palettes import mix, palette
from lightdial.canvas.time_layout import time_aside

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix

CANVAS = "matrix"
FULL_ONLY = True
PERIOD_MS = 1000
SETTINGS = {"PALETTE": "sunset"}

_ZENITH, _HAZE, _LAND, _SUN, _LOW_SUN = 0x0020E0, 0x0088F0, 0x008000, 0xFFD000, 0xFF7000


def draw(matrix: Matrix, now: FullNow) -> None:
    colors = palette(SETTINGS["PALETTE"])
    if not (room := time_aside(matrix, now, colors.text)):
        return
    width, rows = room[0], room[1] - 1  # above the land
    sun, phase = now.sun_height(), now.moon_phase
    day = 255 * (sun - 1) / 9
    for y in range(rows if matrix.colors else 0):
        low = (y + 1) / rows
        glow = colors[min(sun + 11, 11) * (4 + 19 * low * low)]
        blue = mix(_ZENITH, _HAZE, 255 * low)
        matrix.paste(b"\1" * width, 0, y, _deep(mix(glow, blue, day)))
    matrix.paste(b"\1" * width, 0, rows, mix(0, _LAND, max(130, 210 + 8 * sun)))
    for star in range(width * rows // 16 if sun < -6 else 0):
        twinkle = 110 + 40 * sin(now.second_hand * pi * (3 + star) / 30)
        # These steps scatter any number of stars evenly.
        x, y = int((star * 0.755 + 0.1) % 1 * width), int((star * 0.57 + 0.15) % 1 * (rows - 1))
        matrix[x, y] = mix(0, 0xD0E0FF, twinkle)
    west = -1 if (now.latitude or 0) < 0 else 1  # to the right, for one who faces the equator
    turn = (now.hour24 * 60 + now.minute - now.solar_noon) / 1440
    waxing = west if phase < 0.5 else -west
    for x, y, across, _ in _disc(width, rows, west * (turn - phase), now.moon_height):
        if across * waxing > cos(2 * pi * phase):
            matrix[x, y] = mix(0xF0F0D8, 0x70A0D0, day) if matrix.colors or sun < 0 else 0
        elif sun < -6:  # no star shows through it
            matrix[x, y] = 0
    for x, y, _, out in _disc(width, rows, west * turn, sun):
        matrix[x, y] = mix(_LOW_SUN, _SUN, 12 * sun + 160 * (1 - out))


def _deep(color: int) -> int:
    """Dimmer than the sun, and with its white taken out: dim LEDs would round that up to grey."""
    return mix(0, color - 0x010101 * min(color.to_bytes(3, "big")), 200)


def _disc(width: int, rows: int, turn: float, up: float) -> Iterator[tuple[int, int, float, float]]:
    """The dots of a body that is `turn` of a day past its highest, and `up` degrees high.

    Each comes with how far it is along its row, from -1 to 1, and how far out, from 0 to 1.
    """
    size = max(rows // 5, 2)
    edge = (size + 0.5) ** 2
    middle = round((width - 1) / 2 + (width / 2 - size - 0.5) * sin(2 * pi * turn))
    level = round(rows - (rows - size) * 1.2 * up / (abs(up) + 12))
    for y in range(max(level - size, 0), min(level + size + 1, rows)):
        half = int((edge - (y - level) ** 2) ** 0.5)
        for x in range(-half, half + 1):
            yield middle + x, y, x / (half + 0.2), (x * x + (y - level) ** 2) / edge
