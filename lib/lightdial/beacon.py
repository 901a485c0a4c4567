"""Blinks the board's own LED, for when no display works."""

import board
from digitalio import DigitalInOut
from supervisor import ticks_ms


class Beacon:
    """Does nothing on a board that has no LED, or whose LED's pin is in other use."""

    def __init__(self) -> None:
        try:
            self.output: DigitalInOut | None = DigitalInOut(board.LED)  # type: ignore[attr-defined]
        except (AttributeError, ValueError):
            self.output = None

    def update(self, ready: bool) -> "Beacon | None":
        """Blink twice a second. Once a display is `ready`, let go of the LED and return None."""
        if self.output:
            self.output.switch_to_output(not ready and bool(ticks_ms() & 256))
            if ready:
                self.output.deinit()
        return None if ready else self
