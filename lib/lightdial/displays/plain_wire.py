"""Sends WS2812 data on a chip that has no PIO. Python waits while it goes out."""

from digitalio import DigitalInOut
from micropython import const
from neopixel_write import neopixel_write

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin


class Wire:
    """The data line, which is low between frames."""

    def __init__(self, pin: Pin) -> None:
        self._output = DigitalInOut(pin)
        self._output.switch_to_output(False)

    def send(self, frame: bytes | bytearray) -> None:
        """Send all of it."""
        neopixel_write(self._output, frame)

    def wait(self) -> None:
        """There is never anything left to wait for."""
