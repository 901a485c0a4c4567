"""Notes the presses that come while the full clock is still loading, to act on them afterwards."""

from micropython import const

from ..tasks import TICKS_MASK
from .buttons import DOWN, HOLD_MS, UP, Button

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from keypad import Event, Keys


class EarlyPresses:
    """`keypad` scans even during an import. It cannot read a ladder, or a gate's shared pin."""

    def __init__(self, buttons: list[Button]) -> None:
        self._buttons = buttons
        self.sees_all = all(type(button) is Button for button in buttons)
        self._keys = _hand_over(buttons) if buttons and self.sees_all else None

    def finish(self) -> list[str]:
        """The gestures so far. The buttons get their pins back, and go on with any press."""
        gestures = []
        if self._keys:
            while event := self._keys.events.get():
                gestures.append(_take(self._buttons[event.key_number], event))
            self._keys.deinit()
            for button in self._buttons:
                button.open()
        return [gesture for gesture in gestures if gesture]


def _hand_over(buttons: list[Button]) -> Keys | None:
    try:
        from keypad import Keys
    except ImportError:
        return None
    for button in buttons:
        button.ignore(button.pressed())
        button.input.deinit()
    return Keys([button.pin for button in buttons], value_when_pressed=False)


def _take(button: Button, event: Event) -> str | None:
    """What `Button.poll` would have made of a press or a release."""
    button.down = event.pressed
    if event.pressed:
        if button.state == UP:
            button.state, button.ticks = DOWN, event.timestamp
        return None
    state, button.state = button.state, UP
    if state != DOWN:
        return None
    if event.timestamp - button.ticks & TICKS_MASK < HOLD_MS:
        return button.name
    return "hold" if button.name == "click" else None
