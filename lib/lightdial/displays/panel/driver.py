"""A grid of WS2812 or SK6812 LEDs: ready-made panels, or a strip laid out in any way."""

from micropython import const

from ...canvas.color_matrix import ColorMatrix
from ...canvas.text_on_matrix import draw_text, text_for
from ...native import kernels
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.text import Text
    from ...interfaces import Canvas


class Display(Chain):
    KINDS = ("matrix", "text")

    def __init__(
        self, bus: Bus | None, pin: Pin, order: str, color: int, skip: int, *keys: object
    ) -> None:
        from .layout import Layout

        layout = Layout(*keys)  # type: ignore[arg-type]
        super().__init__(pin, order, skip, layout.dots)
        # Matrix faces and text share it: a large panel leaves no memory for a second.
        self._matrix = ColorMatrix(layout.width, layout.height, color, kernels)
        self._matrix.corners = layout.corners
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
