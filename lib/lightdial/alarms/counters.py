"""The stopwatch and the timer, which go on whatever face is showing."""

from micropython import const

from ..tasks import NEVER_MS
from ..timekeeping.clock import DAY_MS, STAMP_WRAP_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..timekeeping.clock import Clock

_ECHO_MS = const(25)  # no two presses can be this close
_DOUBLE_CLICK_MS = const(500)
_BACK_MS = const(3_600_000)  # the time may be found earlier than it was, by a clock that was fast
_SLACK_MS = const(2000)  # just after a start, the time of day is good only to a second


class Stopwatch:
    """Counts by the ticks. `changed` is called whenever there is something new to save."""

    def __init__(self, clock: Clock, changed: Callable[[], None]) -> None:
        self.running = False
        self._clock = clock
        self._changed = changed
        self._counted_ms = 0  # up to `_marked`
        self._marked = 0  # the stamp at which it last started or stopped
        self._pressed: int | None = None  # the stamp of the last gesture
        self._answer: bool | str = False  # to that gesture
        self._zero_ms = 0  # while it runs: when it read zero, by `_time_ms`

    @property
    def ms(self) -> int:
        """How long it has run for."""
        return self._counted_ms + (self._since(self._marked) if self.running else 0)

    def on_button(self, gesture: str) -> bool | str:
        """Take a gesture for a face. Each display's face passes it on, and it counts once."""
        gap_ms = NEVER_MS if self._pressed is None else self._since(self._pressed)
        if gap_ms > _ECHO_MS:
            self._answer = self._take(gesture, gap_ms)
        self._pressed = self._clock.stamp
        return self._answer

    def start(self) -> None:
        """Go on from what has been counted."""
        self._mark(self.ms, True)

    def clear(self) -> None:
        """Stop, and go back to zero."""
        self._mark(0, False)

    def pack(self) -> int:
        """Its field of the journal's record. Only the time of day can bridge a restart."""
        if not self.running:
            return self.ms
        zero_ms = (self._time_ms() - self.ms) % STAMP_WRAP_MS
        if abs(zero_ms - self._zero_ms) > _SLACK_MS:  # else each restart would add its own error
            self._zero_ms = zero_ms
        return -1 - self._zero_ms

    def restore(self, field: int) -> None:
        """Take that field back, once the time is known."""
        if field >= 0:
            self._mark(field, False)
        else:
            counted_ms = (self._time_ms() + 1 + field + _BACK_MS) % STAMP_WRAP_MS - _BACK_MS
            self._mark(max(counted_ms, 0), True)
            self._zero_ms = -1 - field

    def _take(self, gesture: str, gap_ms: int) -> bool | str:
        if gesture == "hold":
            if not self.ms:
                return "next"
            self.clear()
        elif gesture == "click":
            if self.ms and not self.running and gap_ms < _DOUBLE_CLICK_MS:
                self._mark(self.ms + self._since(self._marked), True)  # as if it had not stopped
                return "next"
            self._mark(self.ms, not self.running)
        return gesture in ("click", "hold")

    def _mark(self, counted_ms: int, running: bool) -> None:
        self._counted_ms, self.running, self._marked = counted_ms, running, self._clock.stamp
        self._zero_ms = (self._time_ms() - counted_ms) % STAMP_WRAP_MS
        self._changed()

    def _since(self, stamp: int) -> int:
        return (self._clock.stamp - stamp) % STAMP_WRAP_MS

    def _time_ms(self) -> int:
        """UTC, which here wraps as stamps do."""
        return self._clock.day % (STAMP_WRAP_MS // DAY_MS) * DAY_MS + self._clock.ms


class Timer(Stopwatch):
    """A stopwatch that rings as it reaches `length_ms`."""

    def __init__(self, clock: Clock, changed: Callable[[], None], length_ms: int) -> None:
        super().__init__(clock, changed)
        self.length_ms = length_ms

    def bell_ms(self) -> int:
        """The ms until it ends, or below 1 while it rings."""
        return self.length_ms - self.ms if self.running else NEVER_MS
