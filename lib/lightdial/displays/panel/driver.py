"""A grid of WS2812 or SK6812 LEDs: a ready-made panel, or a strip laid out in lines."""

from micropython import const

from ...canvas.color_matrix import ColorMatrix
from ...canvas.text_on_matrix import draw_text, text_for
from ...native import kernels
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.text import Text
    from ...interfaces import Canvas

_MOST_LEDS = const(1024)  # They take 16 KB, and a Pico W has no room for twice that.


def _chain(width: int, height: int, lines: str, zigzag: bool, corner: str) -> Iterator[int]:
    """Each dot's number along the chain, row by row from the top left."""
    across = range(width) if corner.endswith("left") else range(width - 1, -1, -1)
    down = range(height) if corner.startswith("top") else range(height - 1, -1, -1)
    for y in down:
        for x in across:
            line, along, length = (y, x, width) if lines == "rows" else (x, y, height)
            yield line * length + (length - 1 - along if zigzag and line % 2 else along)


class Display(Chain):
    KINDS = ("matrix", "text")

    def __init__(
        self,
        bus: Bus | None,
        pin: Pin,
        width: int,
        height: int,
        order: str,
        lines: str,
        zigzag: bool,
        corner: str,
        color: int,
    ) -> None:
        if width * height > _MOST_LEDS:
            raise OverflowError(f"PANEL_WIDTH times PANEL_HEIGHT can be {_MOST_LEDS} at most.")
        super().__init__(pin, order, _chain(width, height, lines, zigzag, corner))
        # Matrix faces and text share it: a large panel leaves no memory for a second.
        self._matrix = ColorMatrix(width, height, color, kernels)
        self._text_drawn: object = None

    def canvas(self, kind: str) -> ColorMatrix | Text:
        return text_for(self._matrix) if kind == "text" else self._matrix

    def pixels(self, canvas: Canvas) -> bytearray:
        """Text is turned into dots only when it changes."""
        if canvas.KIND != "text":
            self._text_drawn = None
            return canvas.buffer
        text = canvas, bytes(canvas.buffer), canvas.lit, canvas.split, canvas.centered
        if text != self._text_drawn:
            self._text_drawn = text
            draw_text(canvas, self._matrix)
        return self._matrix.buffer
