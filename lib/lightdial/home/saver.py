"""Rations the writing of a record, since an automation can change it all day long."""

from micropython import const
from supervisor import ticks_ms

from ..tasks import Task, since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

_POLL_MS = const(2000)
_MOST_IN_HAND = const(20)
_EARNING_MS = const(3_600_000)


class Saver(Task):
    """Calls `save` soon after `is_owed` is set, if it has one in hand. It earns one an hour."""

    def __init__(self, save: Callable[[], None]) -> None:
        self.is_owed = False
        self._save = save
        self._in_hand = _MOST_IN_HAND
        self._earned = ticks_ms()

    def step(self) -> int:
        if since(self._earned) >= _EARNING_MS:
            self._in_hand, self._earned = min(self._in_hand + 1, _MOST_IN_HAND), ticks_ms()
        if self.is_owed and self._in_hand:
            self._in_hand -= 1
            self.stop()
        return _POLL_MS

    def stop(self) -> None:
        if self.is_owed:
            self._save()
            self.is_owed = False
