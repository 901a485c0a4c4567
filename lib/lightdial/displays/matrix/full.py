"""The matrices on the full clock, where a moving picture sends only what has changed.

A whole frame takes the bus 2.3 ms a chip, too long for eight chips that are all moving. Each chip
still gets one in its turn, since it cannot say that it has lost power for a moment. Only slow
frames go through Adafruit's library: it allocates, and collecting that takes longer than a frame.
"""

from micropython import const
from supervisor import ticks_ms

from ...canvas import (
    centering,
    lettering,  # noqa: F401  (now, so that no frame reads the drive)
)
from ...canvas.dissolver import Dissolver
from ...canvas.matrix import Matrix
from ...canvas.text import Text
from ...native import kernels
from ...tasks import since
from ..ht16k33 import dimming, send
from ..ht16k33_library import Chip
from . import driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus

_LAP_MS = const(400)  # for every chip to have had its turn
_ROW_OF = {1 << y: y for y in range(8)}


class _Module:
    """One chip, and the picture that it should have. `places` gives each dot's bit in the RAM."""

    def __init__(self, bus: Bus, address: int, left: int, places: bytes) -> None:
        self.answering = False
        self._bus = bus
        self._address = address
        self._chip = Chip(bus, address)
        self._left = left
        self._places = places
        self._columns = bytearray(8)
        self._frame = bytearray(17)
        self._tails = [memoryview(self._frame)[start:16] for start in range(0, 16, 2)]

    def update(self, columns: bytearray, write: bool) -> None:
        """Take its part of a picture. With `write`, send the RAM from the first change on."""
        frame, shown, left = self._frame, self._columns, self._left
        first = 16
        for x in range(8):
            changed = columns[left + x] ^ shown[x]
            while changed:
                dot = changed & -changed  # the lowest bit
                changed ^= dot
                shown[x] ^= dot
                bit = self._places[8 * x + _ROW_OF[dot]]
                frame[1 + (bit >> 3)] ^= 1 << (bit & 7)
                if bit >> 3 < first:
                    first = bit >> 3
        if first < 16 and write and self.answering:
            frame[first] = first  # the RAM address borrows the unused byte before each column
            try:
                self._bus.write(self._address, self._tails[first >> 1])
            except OSError:  # the bus has reported it
                self.answering = False
            frame[first] = 0

    def renew(self, command: bytes, slow: bool) -> None:
        """Send the whole picture and set-up, with this dimming command."""
        try:
            if slow:
                self._chip.send(self._frame, command)
            else:
                send(self._bus, self._address, self._frame, command)
            self.answering = True
        except OSError:  # the bus has reported it
            self.answering = False


class Display(driver.Display):
    def __init__(self, bus: Bus, addresses: list[int], rotation: int, bit_offset: int) -> None:
        super().__init__(bus, addresses, rotation, bit_offset)
        places = bytes(self.place(x, y) for x in range(8) for y in range(8))
        self._modules = [_Module(bus, at, 8 * index, places) for index, at in enumerate(addresses)]
        self._brightness = 0  # as last sent, or 0 while the chips are off
        self._dimming = b""
        self._turn = 0
        self._turn_ticks = ticks_ms()

    def canvas(self, kind: str) -> Matrix | Text:
        """A canvas of this display's size."""
        width = 8 * len(self._modules)
        if kind == "text":
            return Text(width // 4, width == 16)
        return Matrix(width, 8, 8, kernels or Dissolver(width))

    def show(self, canvas: Matrix | Text, brightness: int) -> None:
        """Bring every chip that answers up to date. Raises OSError if none does."""
        columns = centering.columns(canvas) if isinstance(canvas, Text) else canvas.buffer
        modules, count = self._modules, len(self._modules)
        turns = since(self._turn_ticks) * count // _LAP_MS
        if brightness != self._brightness:
            self._brightness, self._dimming, turns = brightness, dimming(brightness), count
        next_in_turn = modules[self._turn] if turns else None
        for module in modules:
            module.update(columns, turns < count and module is not next_in_turn)
        if turns:
            for _ in range(min(turns, count)):
                modules[self._turn].renew(self._dimming, turns >= count)
                self._turn = (self._turn + 1) % count
            self._turn_ticks = ticks_ms()
        for module in modules:
            if module.answering:
                return
        raise OSError

    def off(self) -> None:
        """Put every chip in standby."""
        super().off()
        self._brightness = 0
