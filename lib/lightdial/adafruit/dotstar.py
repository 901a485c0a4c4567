"""The DotStar ring through Adafruit's driver, which can also use pins that have no SPI."""

from adafruit_dotstar import DotStar

from ..displays import dotstar


class _Strip(DotStar):
    def show(self) -> None:
        """The library's tail is too short for an SK9822, which would lag by a frame."""
        super().show()
        self._transmit(b"\0\0\0\0")


class Display(dotstar.Display):
    """Differs only in how the colours reach the wire."""

    def open(self) -> None:
        """Claim the pins."""
        self.output = _Strip(self.pins[0], self.pins[1], self.count, auto_write=False)

    def put(self, index: int, color: int) -> None:
        """Set an LED, counted along the chain."""
        self.output[index] = color

    def send(self) -> None:
        """Send what was put."""
        self.output.show()
