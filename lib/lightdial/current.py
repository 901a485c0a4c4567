"""Holds a display's LED current under a limit, by dimming the frames that would pass it."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_BITS_SET = const(b"\0\1\1\2\1\2\2\3\1\2\2\3\2\3\3\4")


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Give each display an equal share of the limit."""
    for screen in parts.screens:
        screen.display = _Limited(screen.display, settings["CURRENT_LIMIT_MA"] / len(parts.screens))


class _Limited:
    """Stands in front of a display driver."""

    def __init__(self, display: Any, limit_ma: float) -> None:
        self.display = display
        self.limit_ma = limit_ma
        self.KINDS = display.KINDS
        self.canvas = display.canvas
        self.off = display.off

    def show(self, canvas: Any, brightness: int) -> None:
        """Show the frame as brightly as the limit allows."""
        load_ma = self.display.full_ma * _lit(canvas)
        if load_ma * brightness > self.limit_ma * 255:
            brightness = max(int(self.limit_ma * 255 / load_ma), 1)
        self.display.show(canvas, brightness)


def _lit(canvas: Any) -> float:
    """The share of the display that is lit, or more: gamma lowers it, and text counts as all."""
    if canvas.KIND == "ring":
        return float(sum(canvas.buffer) / (255 * len(canvas.buffer)))
    if canvas.KIND == "text":
        return 1.0
    dots = 0
    for column in canvas.buffer:
        dots += _BITS_SET[column & 15] + _BITS_SET[column >> 4]
    return float(dots / (canvas.width * canvas.height))
