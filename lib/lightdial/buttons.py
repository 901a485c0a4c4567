"""A button to ground, debounced, that turns presses into gestures."""

from digitalio import DigitalInOut, Pull
from micropython import const
from supervisor import ticks_ms

from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

_HOLD_MS = const(800)

_UP = const(0)
_DOWN = const(1)
_HELD = const(2)
_IGNORED = const(3)


class Button:
    """`name` is the gesture that a click gives: "click" for the main one, "next" or "previous"."""

    def __init__(self, pin: Pin, name: str) -> None:
        self.pin = pin
        self.name = name
        self.open()
        self.ignore(self.pressed())

    def open(self) -> None:
        """Claim the pin."""
        self.input = DigitalInOut(self.pin)
        self.input.switch_to_input(Pull.UP)

    def pressed(self) -> bool:
        """The contact as it is now."""
        return not self.input.value

    def ignore(self, value: bool = True) -> None:
        """Let the present press do nothing more: it woke the clock, say, or was there at boot."""
        self.value = value
        self.state = _IGNORED if value else _UP
        self.ticks = ticks_ms()

    def poll(self) -> str | None:
        """Call every 20 ms. Gives `name` as a short press ends, and "hold" as one becomes long."""
        value = self.pressed()
        if value != self.value:
            self.value = value  # a change counts once two samples agree
        elif not value:
            state = self.state
            self.state = _UP
            if state == _DOWN:
                return self.name
        elif self.state == _UP:
            self.state = _DOWN
            self.ticks = ticks_ms()
        elif self.state == _DOWN and since(self.ticks) >= _HOLD_MS:
            self.state = _HELD
            return "hold"
        return None

    def held(self) -> int:
        """For how many ms the button has been down, once that has become a hold; else 0."""
        return since(self.ticks) if self.state == _HELD else 0
