"""A chain of MAX7219 8x8 matrices side by side.

This does not use Adafruit's library, which can renew the chips' set-up only by blanking them, and
cannot turn or mirror a module's picture, or reverse the chain.
"""

from busio import SPI
from digitalio import DigitalInOut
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

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus

_TOP_ROW = const(1)
_DECODE = const(9)
_INTENSITY = const(10)
_SCAN_LIMIT = const(11)
_RUN = const(12)
_TEST = const(15)

_BAUDRATE = const(1_000_000)  # a tenth of the chip's limit, for long wires and 3.3 V signals
_MODULE_MA = const(320)  # one row of eight LEDs at a time, at up to 40 mA each
_RENEW_MS = const(400)  # noise can upset a chip's set-up, which cannot be read back


class Display:
    KINDS = ("matrix", "text")

    def __init__(
        self,
        bus: Bus | None,
        clock: Pin,
        data: Pin,
        select: Pin,
        modules: int,
        rotation: int,
        reversed: bool,
        mirror: bool,
    ) -> None:
        if bus:
            bus.close()  # it may hold the only hardware that can do SPI on these pins
        self._spi = SPI(clock, data)
        self._spi.try_lock()
        self._spi.configure(baudrate=_BAUDRATE)
        self._select = DigitalInOut(select)
        self._select.switch_to_output(True)
        self._modules = modules
        self._rotation = rotation
        self._reversed = reversed
        self._mirror = mirror
        self.full_ma = modules * _MODULE_MA
        # Each is a register and its value for every chip, the farthest first.
        self._rows = [bytearray((_TOP_ROW + row, 0) * modules) for row in range(8)]
        self._columns = bytearray(8 * modules)  # the picture that is in `_rows`
        self._brightness = 0  # as last sent, or 0 while the chips are off
        self._renewed_ticks = ticks_ms()

    def canvas(self, kind: str) -> Matrix | Text:
        """A canvas of this display's size."""
        width = len(self._columns)
        if kind == "text":
            return Text(width // 4, width == 16)
        return Matrix(width, 8, 8, kernels or Dissolver(width))

    def show(self, canvas: Matrix | Text, brightness: int) -> None:
        """Send a frame if it has changed, and now and then the whole set-up."""
        columns = centering.columns(canvas) if isinstance(canvas, Text) else canvas.buffer
        renew = brightness != self._brightness or since(self._renewed_ticks) >= _RENEW_MS
        if not renew and columns == self._columns:
            return
        for x, shown in enumerate(self._columns):
            if columns[x] != shown:
                self._flip(x, columns[x] ^ shown)
        self._columns[:] = columns
        for row in self._rows:
            self._send(row)
        if renew:
            self._set(_TEST, 0)
            self._set(_DECODE, 0)
            self._set(_SCAN_LIMIT, 7)
            self._set(_INTENSITY, max(brightness - 15, 0) >> 4)
            self._set(_RUN, 1)  # last: the rows power up random
            self._brightness = brightness
            self._renewed_ticks = ticks_ms()

    def off(self) -> None:
        """Shut every chip down."""
        self._set(_TEST, 0)  # which would light it even so
        self._set(_RUN, 0)
        self._brightness = 0

    def _flip(self, column: int, dots: int) -> None:
        """Invert dots of a column. Bit 7 of a chip's row is at the left."""
        place = self._modules - 1 - column // 8 if self._reversed else column // 8
        for row in range(8):
            if dots >> row & 1:
                x, y = 7 - column % 8 if self._mirror else column % 8, row
                for _ in range(self._rotation // 90):
                    x, y = 7 - y, x
                self._rows[y][2 * place + 1] ^= 0x80 >> x

    def _set(self, register: int, value: int) -> None:
        self._send(bytes((register, value)) * self._modules)

    def _send(self, words: bytes | bytearray) -> None:
        self._select.value = False
        self._spi.write(words)
        self._select.value = True
