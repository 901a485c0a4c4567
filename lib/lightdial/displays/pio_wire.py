"""Sends WS2812 data in the background, with the PIO and DMA of an RP2040 or RP2350."""

from array import array

from microcontroller import delay_us
from micropython import const
from rp2pio import StateMachine
from supervisor import ticks_ms

from ..tasks import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

# A bit takes 16 cycles. The line is high for 0.31 us for a 0, and for 0.70 us for a 1.
_CYCLE_HZ = const(12_800_000)
_PROGRAM = (
    0xA503,  # mov pins, null [5]
    0x6021,  # out x, 1             (waits here for a frame, with the line low)
    0xA30B,  # mov pins, ~null [3]
    0xA401,  # mov pins, x [4]
)
_BYTES_PER_MS = const(100)
_SPARE_MS = const(4)  # for the pause after a frame, and the coarseness of the ticks
_POLL_US = const(100)
_PAUSE_US = const(400)  # 90 for the bytes that DMA leaves with PIO, and 280 to end a frame


class Wire:
    """The data line. A frame must not change, nor another be sent, until `wait` has returned."""

    def __init__(self, pin: Pin) -> None:
        self._machine = StateMachine(
            array("H", _PROGRAM),
            _CYCLE_HZ,
            first_out_pin=pin,
            auto_pull=True,
            pull_threshold=8,
            out_shift_right=False,
            user_interruptible=False,
        )
        self._started = self._longest_ms = 0

    def send(self, frame: bytes | bytearray) -> None:
        """Start it on its way."""
        self._machine.background_write(frame)
        self._started, self._longest_ms = ticks_ms(), len(frame) // _BYTES_PER_MS + _SPARE_MS

    def wait(self) -> None:
        """Until the LEDs have taken the last frame, which is usually long ago."""
        if since(self._started) < self._longest_ms:
            while self._machine.writing:
                delay_us(_POLL_US)
            delay_us(_PAUSE_US)
        self._longest_ms = 0
