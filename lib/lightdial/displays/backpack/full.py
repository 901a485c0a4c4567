"""The backpacks through Adafruit's library."""

from micropython import const

from ..ht16k33 import dimming
from ..ht16k33_library import Chip
from . import driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus
    from ...canvas.pointed_text import PointedText


class Display(driver.Display):
    """Differs in how a frame reaches the chip, and may be mounted upside down."""

    def __init__(self, bus: Bus, addresses: list[int], segments: int, rotation: int) -> None:
        super().__init__(bus, addresses, segments)
        self._chip = Chip(bus, self.address)
        self._turn = None
        if rotation:
            from .turning import turn_frame

            self._turn = turn_frame

    def show(self, canvas: PointedText, brightness: int) -> None:
        """Send a frame."""
        frame = self.pack(canvas)
        if self._turn:
            self._turn(frame, self.segments)
        self._chip.send(frame, dimming(brightness))
