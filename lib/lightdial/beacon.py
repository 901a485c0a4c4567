"""Blinks the board's own LED, for when no display works."""

import board
from digitalio import DigitalInOut
from supervisor import ticks_ms


class Beacon:
    """Does nothing on a board that has no LED, or whose LED's pin is in other use."""

    def __init__(self) -> None:
        try:
            self.led: DigitalInOut | None = DigitalInOut(getattr(board, "LED"))  # noqa: B009
        except (AttributeError, ValueError):
            self.led = None

    def update(self) -> None:
        """Call often: the LED blinks twice a second."""
        if self.led:
            self.led.switch_to_output(bool(ticks_ms() & 256))

    def deinit(self) -> None:
        """Put the LED out."""
        if self.led:
            self.led.deinit()
