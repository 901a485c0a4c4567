"""Borrows displays for the alarm. Their faces go on drawing unseen, and so lose nothing."""

from micropython import const

from ..power.limiter import Limiter

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Canvas, Display
    from ..screen import Screen

_RING_MA = const(400)  # a whole ring lit can draw amps, which few faces ask of it


class Light:
    """Stands in for a screen's display until `give_back`, and drops the screen's own frames."""

    def __init__(self, screen: Screen, brightness: int, is_limited: bool) -> None:
        display = self._display = screen.display
        self.KINDS = display.KINDS
        self.full_ma = display.full_ma
        self.canvas = display.canvas
        self._screen = screen
        self._brightness = brightness
        self._canvas = display.canvas(display.KINDS[-1])
        self._output: Display = display
        if is_ring(screen) and not is_limited:
            self._output = Limiter(display, _RING_MA)
        screen.display = self

    def show(self, canvas: Canvas, brightness: int) -> None:
        """Drop a frame of the screen's."""

    def off(self) -> None:
        """Stay lit, though the night is dark."""

    def shine(self, color: tuple[int, int, int], text: str) -> None:
        """Show the colour on a ring, or the text on anything else."""
        canvas = self._canvas
        canvas.clear()
        if canvas.KIND == "ring":
            canvas.fill(color)
        elif canvas.KIND == "text":
            canvas.write(text, max(canvas.width - len(text), 0) // 2)
        try:
            self._output.show(canvas, self._brightness)
        except (OSError, RuntimeError, ValueError):
            pass  # the buzzer must go on, and the screen will report this when it is back

    def give_back(self) -> None:
        """Leave the display dark, and the screen's again."""
        self._display.off()
        self._screen.display = self._display


def is_ring(screen: Screen) -> bool:
    """Whether it can show a sunrise."""
    return "ring" in screen.display.KINDS
