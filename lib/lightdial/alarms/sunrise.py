"""The fade from dark red to warm white that leads up to an alarm."""

from micropython import const

from ..tasks import NEVER_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .alarm import Alarm

_FIRST_RED = const(24)  # gamma leaves anything less dark


class Sunrise:
    """With a `length_ms` of 0 there is none."""

    def __init__(self, alarm: Alarm, length_ms: int) -> None:
        self._alarm = alarm
        self._length_ms = length_ms
        self._dismissed = False

    def due_ms(self) -> int:
        """The ms until it starts, or below 1 while it lasts."""
        left_ms = self._alarm.next_ms() - self._length_ms
        self._dismissed &= left_ms <= 0
        is_wanted = self._length_ms and self._alarm.next and not self._dismissed
        return left_ms if is_wanted else NEVER_MS

    def dismiss(self) -> None:
        """End this one. Its alarm will still ring."""
        self._dismissed = True

    def color(self) -> tuple[int, int, int]:
        """Red comes up first, then green, then a little blue."""
        share = -self.due_ms() / self._length_ms
        return (
            _FIRST_RED + int((255 - _FIRST_RED) * share),
            int(200 * share**2),
            int(120 * share**3),
        )
