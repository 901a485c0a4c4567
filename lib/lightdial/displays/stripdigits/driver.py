"""Four or six seven-segment digits made of WS2812 or SK6812 strip, with colons.

Its dots are each digit's segments a to g, from the left, and then the colons.
"""

from micropython import const
from supervisor import ticks_ms

from ...canvas.fonts.segments7 import glyph
from ...canvas.text import Text
from ..ws2812 import Chain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...interfaces import Canvas

_SEGMENTS = const(7)
_COLON = const(0b01100)  # in a text canvas's `lit`

# Colours change from left to right in columns: three for a digit, and one for the gap after it.
_COLUMNS = const(4)
_SEGMENT_COLUMNS = const(b"\x01\x02\x02\x01\x00\x00\x01")
_SWEEP_STEPS = const(1024)  # there and back
_STEP_MS = const(256)  # so that a face which draws once a second shows no jump
_STEPS_PER_COLUMN = const(20)


class Display(Chain):
    KINDS = ("text",)

    def __init__(
        self,
        bus: Bus | None,
        pin: Pin,
        order: str,
        colors: list[int],
        sweep: bool,
        skip: int,
        *keys: object,
    ) -> None:
        from .layout import lay_out

        self._digits, dots = lay_out(*keys)  # type: ignore[arg-type]
        super().__init__(pin, order, skip, dots)
        self._colors = [color.to_bytes(3, "big") for color in colors]
        self._sweeps = sweep

    def canvas(self, kind: str) -> Text:
        if self._digits == 6:
            from .six import SixWithColons

            return SixWithColons()
        text = Text(4, False)
        text.is_seven_segment = True
        return text

    def pixels(self, canvas: Canvas) -> bytearray:
        """Each segment and colon that is lit has the colour of its column."""
        assert canvas.KIND == "text"
        digits = self._digits
        pixels = bytearray(3 * (_SEGMENTS * digits + 2))

        def light(dot: int, column: int) -> None:
            pixels[3 * dot : 3 * dot + 3] = self._color(column)

        points = getattr(canvas, "points", 0) | bool(canvas.lit & _COLON) << 1
        for digit, code in enumerate(canvas.buffer):
            segments = glyph(code)
            for segment in range(_SEGMENTS):
                if segments >> segment & 1:
                    light(_SEGMENTS * digit + segment, _COLUMNS * digit + _SEGMENT_COLUMNS[segment])
            if digit in (1, 3) and points >> digit & 1:
                light(_SEGMENTS * digits + digit // 2, _COLUMNS * digit + 3)
        return pixels

    def _color(self, column: int) -> bytes:
        colors = self._colors
        if not self._sweeps:
            digits_each = 1 if 2 * len(colors) > self._digits else 2
            return colors[min(column // _COLUMNS // digits_each, len(colors) - 1)]
        half = _SWEEP_STEPS // 2
        step = abs((ticks_ms() // _STEP_MS - column * _STEPS_PER_COLUMN) % _SWEEP_STEPS - half)
        index, share = divmod(min(step, half - 1) * (len(colors) - 1), half)
        pairs = zip(colors[index], colors[index + 1])
        return bytes([first + (second - first) * share // half for first, second in pairs])
