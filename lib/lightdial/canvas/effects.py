"""Backgrounds of waves and noise, and trails that fade and blur. For a matrix or a ring."""

from random import getrandbits

from micropython import const

from .. import native

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ..now import Now
    from .matrix import Matrix
    from .palettes import Palette
    from .ring import Ring

    Dots = TypeVar("Dots", Matrix, Ring)
    Result = TypeVar("Result")

if TYPE_CHECKING or not native.kernels:
    from . import twins as kernels
else:
    from . import _effects as kernels

_WHOLE_WAVE = const(0x10000)
_DITHER = const(b"\x30\xb0\xf0\x70")  # the levels above which each of 2x2 dots of one colour is lit


class Field:
    """A level from 0 to 255 for each dot of a canvas, all 0 at first. A ring is one row.

    A `strength` is the most that is added to a level. One below 0 takes away.
    """

    def __init__(self, canvas: Matrix | Ring) -> None:
        self._canvas = canvas
        self.width, self.height = _size(canvas)
        self.levels = bytearray(self.width * self.height)

    def wave(self, across: float, down: float, phase: int = 0, strength: float = 255) -> None:
        """Add so many waves across and down. They move on by one as `phase` rises by 256."""
        across = int(across * _WHOLE_WAVE / self.width) % _WHOLE_WAVE
        down = int(down * _WHOLE_WAVE / self.height) % _WHOLE_WAVE
        phase = -int(phase) % 256 << 8
        kernels.wave(self.levels, self.width, across, down, phase, _held(strength, -1024, 1024))

    def noise(self, size: float, x: int = 0, y: int = 0, strength: float = 255) -> None:
        """Add clouds about `size` dots wide. 256 more in x or y moves them that far."""
        step = int(256 / max(size, 1))
        x, y = int(x) & 0xFFFF, int(y) & 0xFFFF
        kernels.noise(self.levels, self.width, step, x, y, _held(strength, -1024, 1024))

    def paint(self, palette: Palette) -> None:
        """Fill the canvas with each level's colour. With one colour, more dots stand for more."""
        canvas, levels, width = self._canvas, self.levels, self.width
        if _has_colors(canvas):
            kernels.shade(levels, palette.table, canvas.buffer)
            return
        for x in range(width):
            dots = 0
            for y in range(self.height):
                if levels[y * width + x] > _DITHER[x % 2 + y % 2 * 2]:
                    dots |= 1 << y
            canvas.buffer[x] = dots


def fade(canvas: Matrix | Ring, level: float) -> None:
    """Leave `level` 255ths of all that is drawn. With one colour, that share of the dots."""
    level = _held(level, 0, 255)
    if _has_colors(canvas):
        kernels.fade(canvas.buffer, level)
        return
    for x, dots in enumerate(canvas.buffer):
        for y in range(8 if dots and level < 255 else 0):
            if dots >> y & 1 and getrandbits(8) >= level:
                canvas.buffer[x] ^= 1 << y


def blur(canvas: Matrix | Ring, level: float = 255) -> None:
    """Let each dot's light spread to its neighbours. Dots of one colour stay as they are."""
    if _has_colors(canvas):
        kernels.blur(canvas.buffer, _size(canvas)[0], _held(level, 0, 255))


def keep_frame(draw: Callable[[Dots, Now], Result]) -> Callable[[Dots, Now], Result]:
    """Decorates a function that draws, so that it starts from what it drew last time."""
    kept = bytearray()

    def draw_on_last_frame(canvas: Dots, now: Now) -> Result:
        if kept:
            canvas.buffer[:] = kept
        result = draw(canvas, now)
        kept[:] = canvas.buffer
        return result

    return draw_on_last_frame


def _size(canvas: Matrix | Ring) -> tuple[int, int]:
    return (canvas.count, 1) if canvas.KIND == "ring" else (canvas.width, canvas.height)


def _has_colors(canvas: Matrix | Ring) -> bool:
    return canvas.KIND == "ring" or canvas.colors


def _held(value: float, least: int, most: int) -> int:
    return max(least, min(int(value), most))
