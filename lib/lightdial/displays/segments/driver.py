"""The Matz 7-segment module, driven round the traps in its firmware.

It is never read, which can hang it. Its number registers, 7 to 11, are never written: they redraw
the digits, so the canvas formats numbers itself.
"""

from micropython import const

from ...canvas.text import Text

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus

_DIGITS = const(0)
_DOTS = const(4)
_BLINK_MASK = const(5)
_BLINK_RATE = const(6)
_BRIGHTNESS = const(12)

_FASTEST = const(6)  # 64 ms; each rate below is twice as slow
_DOT_MASKS = const(b"\x40\x20\x10\x08\x04\x08")  # A to E, and the colon's lower dot as a point
_DEGREE = const(127)
_RAW_DEGREE = const(0x80 | 0x63)
_RAW_Z = const(0x80 | 0x6D)  # the module's own Z looks like a 1
_RAW_POINT = const(0x80 | 0x08)  # and its point like a minus


class Display:
    """Every frame is sent whole, so a module that was unplugged needs no other set-up."""

    KINDS = ("text",)
    full_ma = 470

    def __init__(self, bus: Bus, addresses: list[int], *_: object) -> None:
        """Any further settings are for full.py, which this stands in for if it cannot load."""
        self.bus = bus
        self.address = addresses[0]

    def canvas(self, kind: str) -> Text:
        """Four characters and five dots."""
        text = Text(4, True)
        text.is_seven_segment = True
        return text

    def show(self, canvas: Text, brightness: int) -> None:
        """Send a frame."""
        frame = bytearray(1 + _BLINK_RATE + 1)  # the first register's number, then each
        for index, code in enumerate(canvas.buffer):
            if code in (0x5A, 0x7A):
                code = _RAW_Z
            elif code == _DEGREE:
                code = _RAW_DEGREE
            frame[1 + _DIGITS + index] = _RAW_POINT if code == 0x2E else code
        for dot, mask in enumerate(_DOT_MASKS):
            frame[1 + _DOTS] |= (canvas.lit >> dot & 1) * mask
            frame[1 + _BLINK_MASK] |= (canvas.blinking >> dot & 1) * mask
        # Dots change only in the blink's on phase, even with none blinking, so the default is fast.
        rate = _FASTEST
        while rate and canvas.blink_ms >= 96 << _FASTEST - rate:
            rate -= 1
        frame[1 + _BLINK_RATE] = rate
        self.bus.write(self.address, frame)
        self.dim(brightness)

    def off(self) -> None:
        """Go dark. The module's boost converter cannot be stopped."""
        try:
            self.dim(0)
        except OSError:
            pass  # the bus has reported it

    def dim(self, brightness: int) -> None:
        """A write of its own: one burst up to this register would pass through the numbers."""
        self.bus.write(self.address, bytes((_BRIGHTNESS, brightness)))
