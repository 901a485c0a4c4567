"""One to eight HT16K33 8x8 matrices side by side."""

from micropython import const

from ..ht16k33 import dimming, send, standby

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus
    from ...canvas.matrix import Matrix
    from ...canvas.text import Text

_MATRIX_MA = const(200)  # one line of eight LEDs at a time, at up to 25 mA each


class Display:
    """Every frame is sent whole, so a chip that was unplugged needs no other set-up."""

    KINDS = ("matrix", "text")

    def __init__(self, bus: Bus, addresses: list[int], rotation: int, bit_offset: int) -> None:
        self.bus = bus
        self.addresses = bytes(addresses)
        self.rotation = rotation
        self.bit_offset = bit_offset
        self.full_ma = len(addresses) * _MATRIX_MA

    def canvas(self, kind: str) -> Matrix | Text:
        """A canvas of this display's size."""
        width = 8 * len(self.addresses)
        if kind == "matrix":
            from ...canvas.matrix import Matrix

            return Matrix(width, 8, 8)
        from ...canvas.fonts.font3x7 import columns
        from ...canvas.text import Text

        text = Text(width // 4, width == 16)
        text.columns = columns  # the font stays for as long as the canvas does
        return text

    def show(self, canvas: Matrix | Text, brightness: int) -> None:
        """Send a frame to every chip that answers. Raises OSError if none does."""
        columns = canvas.columns(canvas) if canvas.KIND == "text" else canvas.buffer
        answered = False
        for index, address in enumerate(self.addresses):
            frame = bytearray(17)
            for dot in range(64):
                if columns[8 * index + dot // 8] >> dot % 8 & 1:
                    bit = self.place(dot // 8, dot % 8)
                    frame[1 + bit // 8] |= 1 << bit % 8
            try:
                send(self.bus, address, frame, dimming(brightness))
                answered = True
            except OSError:
                pass  # the bus has reported it
        if not answered:
            raise OSError

    def off(self) -> None:
        """Put every chip in standby."""
        for address in self.addresses:
            standby(self.bus, address)

    def place(self, x: int, y: int) -> int:
        """A dot's bit in its chip's RAM, which has a column in every other byte, bottom first."""
        for _ in range(self.rotation // 90):
            x, y = 7 - y, x
        return 16 * x + (7 - y + self.bit_offset) % 8
