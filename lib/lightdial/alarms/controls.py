"""The buttons, on a clock that has an alarm."""

from micropython import const
from supervisor import runtime

from ..controls.controls import Controls

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..interfaces import Activity
    from .alarm import Alarm

_POLL_MS = const(15)


class AlarmControls(Controls):
    """They go to the alarm while it rings."""

    alarm: Alarm  # which the ringer gives it
    _listener: Callable[[str], None] | None = None
    _listening = False

    def act(self, gesture: str) -> None:
        """A hold ends a snooze, unless it only lights a dark night."""
        if gesture != "hold" or not self.alarm.snoozed:
            super().act(gesture)
        elif not (self.dimmer and self.dimmer.glow()):
            self.alarm.stop()

    def demand_light(self, is_needed: bool) -> None:
        """While it is, a sleeping clock wakes."""
        if self.halt:
            self.halt.must_wake = is_needed

    def divert(self, listener: Callable[[str], None] | None) -> None:
        """Send every gesture to `listener`, and stay awake, until this is called with None.

        The editor is put aside meanwhile. The console is not, so call this again now and then.
        """
        self._listener = listener
        if listener and not self._listening and (self.player.lent or not self.activity):
            self._listening = True
            self.activity = self._listen(self.activity)

    def _listen(self, editor: Activity | None) -> Activity:
        self._ignore_presses()
        while self._listener and (editor or not runtime.serial_bytes_available):
            for button in self.buttons:
                gesture = button.poll()
                if gesture:
                    self._listener(gesture)
            yield _POLL_MS
        self._ignore_presses()
        self._listening = False
        if editor:
            yield from editor

    def _ignore_presses(self) -> None:
        for button in self.buttons:
            button.ignore(button.pressed())
