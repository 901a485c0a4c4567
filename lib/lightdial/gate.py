"""The MOSFET that cuts the LEDs' supply: on a pin of its own, or on a button's."""

from digitalio import DigitalInOut, Pull
from microcontroller import delay_us
from micropython import const

from .buttons import Button

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

_GATE_RISE_US = const(250)  # three time constants of an 80 kΩ pull-up and a 1 nF gate


class Gate:
    """`value` is the level that turns the LEDs on."""

    def __init__(self, pin: Pin, value: bool) -> None:
        self.output = DigitalInOut(pin)
        self.value = value

    def power(self, value: bool) -> None:
        """Switch the supply."""
        self.output.switch_to_output(value == self.value)


class GateButton(Button):
    """The Tiny Colour Watch's one pin. It is never driven high: a press would short it."""

    enabled = False

    def power(self, value: bool) -> None:
        """Switch the supply."""
        self.enabled = value
        if value:
            self.input.switch_to_output(False)
        else:
            self.input.switch_to_input(Pull.UP)

    def pressed(self) -> bool:
        """Let go of the pin just long enough to read it. The LEDs' capacitor bridges the gap."""
        enabled = self.enabled
        self.power(False)
        delay_us(_GATE_RISE_US)
        value = not self.input.value
        self.power(enabled)
        return value
