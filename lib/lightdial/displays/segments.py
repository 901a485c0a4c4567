"""The Matz 7-segment module, driven round the traps in its firmware.

It is never read, which can hang it. Its number registers, 7 to 11, are never written: they redraw
the digits, so the canvas formats numbers itself.
"""

from micropython import const

from .. import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..canvas.text import Text

_DIGITS = const(0)
_DOTS = const(4)
_BLINK_MASK = const(5)
_BLINK_RATE = const(6)
_BRIGHTNESS = const(12)

_FASTEST = const(6)  # 64 ms; each rate below is twice as slow
_DOT_A = const(0x40)
_RAW_Z = const(0x80 | 0x6D)  # the module's own Z looks like a 1
_RAW_POINT = const(0x80 | 0x08)  # and its point like a minus


class Display:
    """Every frame is sent whole, so a module that was unplugged needs no other set-up."""

    KINDS = ("text",)
    full_ma = 470

    def __init__(self, settings: dict[str, Any], parts: Any, number: int) -> None:
        self.address: int = settings["SEGMENTS_ADDRESSES"][number]
        self.bus = parts.bus
        self.buffer = bytearray(1 + _BLINK_RATE + 1)  # the first register's number, then each
        self.command = bytearray((_BRIGHTNESS, 0))

    def canvas(self, kind: str) -> Any:
        """Four characters and five dots."""
        return borrow("canvas.text").Text(4, True)

    def show(self, canvas: Text, brightness: int) -> None:
        """Send a frame."""
        buffer = self.buffer
        for index in range(4):
            value = canvas.buffer[index]
            if value in (0x5A, 0x7A):
                value = _RAW_Z
            buffer[1 + _DIGITS + index] = _RAW_POINT if value == 0x2E else value
        buffer[1 + _DOTS] = buffer[1 + _BLINK_MASK] = 0
        for dot in range(5):
            buffer[1 + _DOTS] |= (canvas.lit >> dot & 1) * _DOT_A >> dot
            buffer[1 + _BLINK_MASK] |= (canvas.blinking >> dot & 1) * _DOT_A >> dot
        # Dots change only in the blink's on phase, even with none blinking, so the default is fast.
        rate = _FASTEST
        while rate and canvas.blink_ms >= 96 << _FASTEST - rate:
            rate -= 1
        buffer[1 + _BLINK_RATE] = rate
        self.bus.write(self.address, buffer)
        self.dim(brightness)

    def off(self) -> None:
        """Go dark. The module's boost converter cannot be stopped."""
        try:
            self.dim(0)
        except OSError:
            pass  # the bus has reported it

    def dim(self, brightness: int) -> None:
        """A write of its own: one burst up to this register would pass through the numbers."""
        self.command[1] = brightness
        self.bus.write(self.address, self.command)
