"""The battery's charge for faces to show, and a warning when it is low."""

from analogio import AnalogIn
from micropython import const

from ..tasks import Task, since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ..canvas.ring import Ring
    from ..canvas.text import Text
    from ..interfaces import Face
    from ..now import Now
    from ..plugins.player import Player

_HALTED_MS = const(1500)  # between two steps, if the board slept
_SAMPLES = const(8)
WARN_AT_S = const(5)  # after waking, so that the time comes first; then once a minute


class Battery(Task):
    """Also the face that gives the warning. Voltages are the battery's own."""

    def __init__(
        self,
        player: Player,
        pin: Pin,
        divider: float,
        drop_mv: int,
        empty_mv: int,
        full_mv: int,
        low_percent: int,
    ) -> None:
        self._player = player
        self.input = AnalogIn(pin)
        self._scale_mv = self.input.reference_voltage * 1000 * divider / 65_535 / _SAMPLES
        self._empty_mv = empty_mv - drop_mv
        self._span_mv = full_mv - empty_mv
        self._low_percent = low_percent
        self._percent = self._awake_s = 0
        self._hidden: list[Face | None] = []  # the faces that the warning is in place of
        self._reported = False

    def step(self) -> int:
        should_warn = self.measure()
        awake = self._player.awake and since(self.ran) < _HALTED_MS
        self._awake_s = (self._awake_s + 1) % 60 if awake else 0
        if self._hidden:
            self._restore()
        elif should_warn and self._awake_s == WARN_AT_S:
            self._hidden = [screen.face for screen in self._player.screens]
            self.warn(not self._reported)
            self._reported = True
        return 1000

    def measure(self) -> bool:
        """Set `now.battery`. True if it is low, and a warning would interrupt nothing."""
        mv = sum([self.input.value for _ in range(_SAMPLES)]) * self._scale_mv
        # The charge is taken as linear in the voltage.
        percent = max(0, min(int((mv - self._empty_mv) * 100 / self._span_mv + 0.5), 100))
        # Not over the editor, nor over a face such as the stopwatch that waits for a press.
        busy = self._player.lent
        for screen in self._player.screens:
            screen.now.battery = percent
            busy |= hasattr(screen.face, "on_button")
        self._percent = percent
        return percent < self._low_percent and not busy

    def warn(self, on_the_console: bool) -> None:
        """Take the place of each face."""
        if on_the_console:
            print(f"The battery is at {self._percent}%. Charge it.")
        for screen in self._player.screens:
            screen.show(self)
        self._player.redraw()

    def draw(self, canvas: Ring | Text, now: Now) -> None:
        """A red arc at six o'clock, or words."""
        if canvas.KIND == "ring":
            canvas.arc(25, 35, 0xFF0000)
        else:
            canvas.write("LOW BATT" if canvas.width >= 8 else "BATT")

    def _restore(self) -> None:
        for screen in self._player.screens:
            face = self._hidden.pop(0)
            if screen.face is self:  # else a button has moved on
                screen.show(face)
        self._player.redraw()
