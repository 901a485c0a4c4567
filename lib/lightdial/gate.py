"""The MOSFET that cuts the LEDs' supply: on a pin of its own, or on a button's."""

from time import sleep

from digitalio import DigitalInOut, Pull
from microcontroller import delay_us
from micropython import const

from .buttons import Button

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_POWER_UP_MS = const(35)  # before LEDs take data
_GATE_RISE_US = const(250)  # three time constants of an 80 kΩ pull-up and a 1 nF gate


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Make `parts.gate`, a function that switches the supply, and switch it on."""
    pin = settings["POWER_PIN"]
    for index, button in enumerate(parts.buttons):
        if button.pin is pin:
            button.input.deinit()
            parts.buttons[index] = shared = _GateButton(pin, button.name)
            parts.gate = shared.switch
    if not parts.gate:
        output, level = DigitalInOut(pin), settings["POWER_ON"] == "high"
        parts.gate = lambda value: output.switch_to_output(value == level)
    parts.gate(True)
    sleep(_POWER_UP_MS / 1000)


class _GateButton(Button):
    """The Tiny Colour Watch's one pin. It is never driven high: a press would short it."""

    enabled = False

    def switch(self, value: bool) -> None:
        self.enabled = value
        if value:
            self.input.switch_to_output(False)
        else:
            self.input.switch_to_input(Pull.UP)

    def pressed(self) -> bool:
        """Let go of the pin just long enough to read it. The LEDs' capacitor bridges the gap."""
        self.input.switch_to_input(Pull.UP)
        delay_us(_GATE_RISE_US)
        value = not self.input.value
        self.switch(self.enabled)
        return value
