"""The full clock's current limit. It dims at once and brightens slowly, so that nothing pumps."""

from micropython import const
from supervisor import ticks_ms

from ..tasks import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..interfaces import Canvas, Display, Painter

_FULL = const(255)
_NEARLY = 7 / 8  # a frame that takes this share of the limit leaves no room to brighten
_HOLD_MS = const(62_000)  # many faces repeat each minute, and their fullest frame sets the level
_RISE_MS = const(250)
_RISE = const(64)  # each rise is one part in this many


class Limiter:
    """Stands in front of a driver, and keeps its brightness under a `ceiling`.

    A driver that is a `Painter` is asked what the very bytes will draw, before they go out.
    Any other's current is estimated from the share of it that is lit.
    """

    def __init__(self, display: Display, limit_ma: float) -> None:
        self._display = display
        self._limit_ma = limit_ma
        self._painter: Painter | None = display if hasattr(display, "paint") else None  # type: ignore[assignment]
        if hasattr(display, "lit"):
            self._lit: Callable[[Canvas], float] = display.lit
        elif not self._painter:
            from .current import lit

            self._lit = lit
        self._since = ticks_ms()
        self._wait_ms = 0  # from then, before the ceiling may rise
        self.ceiling = _FULL
        self.KINDS = display.KINDS
        self.full_ma = display.full_ma

    def canvas(self, kind: str) -> Canvas:
        """Each new face asks for one, and is not held down by the last face's frames."""
        self.ceiling = _FULL
        return self._display.canvas(kind)

    def off(self) -> None:
        """Go dark, and start afresh."""
        self.ceiling = _FULL
        self._display.off()

    def show(self, canvas: Canvas, brightness: int) -> None:
        """Show the frame as brightly as the ceiling allows, first lowering that if need be."""
        if self.ceiling < _FULL and since(self._since) >= self._wait_ms:
            self._rise()
        level = min(brightness, self.ceiling)
        load_ma = self._weigh(canvas, level)
        extra = 0  # dim LEDs round up, so a cut in proportion may not be enough
        while load_ma > self._limit_ma and level > 1:
            level = self.ceiling = max(int(level * self._limit_ma / load_ma) - extra, 1)
            extra = 2 * extra + 1
            load_ma = self._weigh(canvas, level)
        if extra or load_ma > _NEARLY * self._limit_ma:
            self._since, self._wait_ms = ticks_ms(), _HOLD_MS
        if self._painter:
            self._painter.send()
        else:
            self._display.show(canvas, level)

    def _rise(self) -> None:
        """As far as is due, for a face that draws only once a second."""
        steps = 1 + min(since(self._since) - self._wait_ms, 1000 - _RISE_MS) // _RISE_MS
        self.ceiling = min(self.ceiling + max(steps * self.ceiling // _RISE, 1), _FULL)
        self._since, self._wait_ms = ticks_ms(), _RISE_MS

    def _weigh(self, canvas: Canvas, brightness: int) -> float:
        if self._painter:
            self._painter.paint(canvas, brightness)
            return self._painter.load_ma()
        return self.full_ma * self._lit(canvas) * brightness / _FULL
