"""The Matz module, which may be mounted upside down."""

from micropython import const

from . import driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus
    from ...canvas.text import Text


class Display(driver.Display):
    def __init__(self, bus: Bus, addresses: list[int], rotation: int) -> None:
        super().__init__(bus, addresses)
        self._turn = None
        if rotation:
            from .turning import turn_text

            self._turn = turn_text

    def show(self, canvas: Text, brightness: int) -> None:
        """Send a frame."""
        super().show(self._turn(canvas) if self._turn else canvas, brightness)
