"""The buttons, on a clock that has an alarm."""

from micropython import const
from supervisor import runtime, ticks_ms

from ..controls.console import answer
from ..controls.controls import Controls
from ..tasks import advance

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .alarm import Alarm
    from .buzzer import Buzzer

_POLL_MS = const(15)


class AlarmControls(Controls):
    """They go to the alarm while it rings."""

    alarm: Alarm  # which the ringer gives it
    buzzer: Buzzer  # for whatever else has a sound to make
    on_gesture: Callable[[str], None] | None = None  # is told of each, once it is dealt with
    _listener: Callable[[str], None] | None = None

    def act(self, gesture: str) -> None:
        """A hold ends a snooze, unless it only lights a dark night."""
        if gesture != "hold" or not self.alarm.snoozed:
            super().act(gesture)
        elif not (self.dimmer and self.dimmer.glow()):
            self.alarm.stop()
        if self.on_gesture:
            self.on_gesture(gesture)

    def demand_light(self, is_needed: bool) -> None:
        """While it is, a sleeping clock wakes."""
        if self.halt:
            self.halt.must_wake = is_needed

    def is_free(self) -> bool:
        """Nor has the alarm, for ringing or for its sunrise."""
        return super().is_free() and not self._listener

    def divert(self, listener: Callable[[str], None] | None) -> None:
        """Send every gesture to `listener`, and stay awake, until this is called with None."""
        self._listener = listener
        self._touched = ticks_ms()
        for button in self.buttons:
            button.ignore(button.pressed())

    def step(self) -> int:
        """While the buttons are diverted, the editor waits and the console goes on."""
        if not self._listener:
            return super().step()
        if self.dimmer:
            self.dimmer.glow()
        for button in self.buttons:
            gesture = button.poll()
            if gesture:
                self._listener(gesture)
                if self.on_gesture:
                    self.on_gesture(gesture)
        if runtime.serial_bytes_available and not self.activity:
            self.activity = answer(self.keeper, _POLL_MS // 2)
        if self.activity and not self.player.lent and advance(self.activity) is None:
            self.activity = None
        return _POLL_MS
