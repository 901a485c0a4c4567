"""Estimates a display's LED current, and for the small clock dims each frame that has too much."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Canvas, Display

_BITS_SET = const(b"\0\1\1\2\1\2\2\3\1\2\2\3\2\3\3\4")


class LimitedDisplay:
    """Stands in front of a driver. The full clock has `limiter.Limiter` instead."""

    def __init__(self, display: Display, limit_ma: float) -> None:
        self._display = display
        self._limit_ma = limit_ma
        self.KINDS = display.KINDS
        self.full_ma = display.full_ma
        self.canvas = display.canvas
        self.off = display.off

    def show(self, canvas: Canvas, brightness: int) -> None:
        """Show the frame as brightly as the limit allows."""
        load_ma = self.full_ma * lit(canvas)
        if load_ma * brightness > self._limit_ma * 255:
            brightness = max(int(self._limit_ma * 255 / load_ma), 1)
        self._display.show(canvas, brightness)


def lit(canvas: Canvas) -> float:
    """The share of the display that is lit, or more: gamma lowers it, and text counts as all."""
    if canvas.KIND == "text":
        return 1.0
    if canvas.KIND == "ring":
        return float(sum(canvas.buffer) / (255 * len(canvas.buffer)))
    dots = 0
    for column in canvas.buffer:
        dots += _BITS_SET[column & 15] + _BITS_SET[column >> 4]
    return float(dots / (canvas.width * canvas.height))
