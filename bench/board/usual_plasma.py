"""Stands in for code.py: the background of `plasma`, written the usual way with Adafruit's library.

It has the same two waves and the same noise, from tables, and leaves out the time.
"""

import math
import random
import time

import board
import neopixel

SIZE = 16
HILL = 48  # from one dot to the next, in 256ths of the way between two random heights
STOPS = ((0, 0, 0), (0, 0, 208), (160, 0, 255), (255, 0, 80), (255, 160, 0))
WAVE = [int(127.5 - 127.5 * math.cos(step * math.pi / 128)) for step in range(256)]
HEIGHTS = [[random.randrange(170) for _ in range(17)] for _ in range(17)]


def color(level: int) -> int:
    stop, share = divmod(level, 64)
    low, high = STOPS[stop], STOPS[stop + 1]
    red, green, blue = ((low[n] + (high[n] - low[n]) * share // 64) ** 2 // 255 for n in range(3))
    return red << 16 | green << 8 | blue


def draw(ms: int) -> None:
    sway = math.sin(ms / 9549)
    down, across = int(13 * sway), int(-11 * sway)
    for y in range(SIZE):
        first, second = y * down - ms // 23, y * 19 - ms // 37
        v = y * HILL - ms // 29
        above, below, share = HEIGHTS[v >> 8 & 15], HEIGHTS[(v >> 8 & 15) + 1], WAVE[v >> 1 & 127]
        row = [above[n] + ((below[n] - above[n]) * share >> 8) for n in range(17)]
        start = ms // 19
        for x in range(SIZE):
            u = x * HILL + start
            level = row[u >> 8 & 15]
            level += (row[(u >> 8 & 15) + 1] - level) * WAVE[u >> 1 & 127] >> 8
            level += WAVE[first + x * 18 & 255] * 130 - WAVE[second + x * across & 255] * 70 >> 8
            pixels[y * SIZE + (SIZE - 1 - x if y & 1 else x)] = COLORS[max(0, min(level, 255))]
    pixels.show()


COLORS = [color(level) for level in range(256)]
pixels = neopixel.NeoPixel(
    board.GP17,  # type: ignore[attr-defined]
    SIZE * SIZE,
    brightness=0.1,
    auto_write=False,
)
while True:
    draw(int(time.monotonic() * 1000))
