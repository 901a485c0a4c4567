"""From going dark to the press that wakes the clock."""

from micropython import const

from .pins import POWER_UP_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from ..interfaces import Activity, Gate
    from ..plugins.player import Player
    from ..power.dimmer import Dimmer
    from .buttons import Button

    class Halt(Protocol):
        """What saves power while the clock is dark."""

        must_wake: bool

        def until_pressed(self, buttons: list[Button]) -> bool: ...


_POLL_MS = const(40)


def sleep(
    buttons: list[Button],
    player: Player,
    gate: Gate | None,
    dimmer: Dimmer | None,
    halt: Halt | None,
) -> Activity:
    """Turn everything off, wait for a new press, and turn it on again."""
    player.awake = False
    for screen in player.screens:
        screen.display.off()  # first, or the LEDs would draw power through data and clock
    if gate:
        gate(False)
    for button in buttons:
        button.ignore(button.pressed())
    while not (_newly_pressed(buttons) or (halt and halt.until_pressed(buttons))):
        yield _POLL_MS
    for button in buttons:
        button.ignore()
    if gate:
        gate(True)
        yield POWER_UP_MS
    if dimmer:
        dimmer.restart()
    player.awake = True
    player.redraw()


def _newly_pressed(buttons: list[Button]) -> bool:
    """A button that was stuck down as the clock went dark must come up first."""
    for button in buttons:
        if not button.pressed():
            button.down = False
        elif not button.down:
            return True
    return False
