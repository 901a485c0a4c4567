"""A buzzer that sounds while its pin is at one level, or one that needs a square wave."""

from digitalio import DigitalInOut
from micropython import const
from pwmio import PWMOut

from ..report import once

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

_PITCH_HZ = const(2400)  # small buzzers are loudest between 2 and 4 kHz
_HALF = const(0x8000)


class Buzzer:
    """It has its pin only while it sounds, so a face may use the same one. With none it is mute.

    One whose `on_level` is low keeps the pin, since a pin that is let go may be pulled down.
    """

    def __init__(self, pin: Pin | None, is_active: bool, on_level: bool) -> None:
        self._pin = pin
        self._is_active = is_active
        self._on_level = on_level
        self._output: DigitalInOut | PWMOut | None = None
        self._is_on = True
        self.sound(False)

    def sound(self, on: bool) -> None:
        """Start or end a note."""
        if on == self._is_on or not self._pin:
            return
        self._is_on = on
        if isinstance(self._output, DigitalInOut):
            self._output.value = not self._on_level
        if self._output:
            self._output.deinit()
        self._output = None
        try:
            if on and not self._is_active:
                self._output = PWMOut(self._pin, frequency=_PITCH_HZ, duty_cycle=_HALF)
            elif on or not self._on_level:
                self._output = DigitalInOut(self._pin)
                self._output.switch_to_output(on == self._on_level)
        except (RuntimeError, ValueError) as error:
            once(f"settings.toml: BUZZER_PIN cannot be used ({error}). Name another pin.")
