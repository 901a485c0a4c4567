"""Adafruit's HT16K33 backpacks with four characters of 7 or 14 segments."""

from micropython import const

from ...canvas.fonts import segments7, segments14
from ...canvas.pointed_text import PointedText
from ..ht16k33 import dimming, send, standby

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...bus import Bus

# In a text canvas's `lit`
_LEFT_DOTS = const(0b00011)
_COLON = const(0b01100)
_END_POINT = const(0b10000)

_DIGIT_BYTES = const(b"\x00\x02\x06\x08")  # in the RAM of the 7-segment ones
_DOTS_BYTE = const(4)  # bit 1 is the colon, and bits 2 and 3 the 1.2 inch one's left dots
_SEGMENT_MA = const(13)  # in all four characters: each has 25 mA for an eighth of the time


class Display:
    """Every frame is sent whole, so a backpack that was unplugged needs no other set-up."""

    KINDS = ("text",)

    def __init__(self, bus: Bus, addresses: list[int], segments: int, *_: object) -> None:
        """Any further settings are for full.py, which this stands in for if it cannot load."""
        self.bus = bus
        self.address = addresses[0]
        self.segments = segments
        self.full_ma = (segments + 2) * _SEGMENT_MA

    def canvas(self, kind: str) -> PointedText:
        """Four characters, each with a point."""
        text = PointedText(4, True)
        text.is_seven_segment = self.segments == 7
        return text

    def show(self, canvas: PointedText, brightness: int) -> None:
        """Send a frame."""
        send(self.bus, self.address, self.pack(canvas), dimming(brightness))

    def off(self) -> None:
        """Put the chip in standby."""
        standby(self.bus, self.address)

    def pack(self, canvas: PointedText) -> bytearray:
        """The first address in the chip's RAM, 0, then all of the RAM."""
        frame = bytearray(17)
        colon = bool(canvas.lit & _COLON)
        points = canvas.points | bool(canvas.lit & _END_POINT) << 3
        if self.segments == 7:
            frame[1 + _DOTS_BYTE] = colon << 1 | (canvas.lit & _LEFT_DOTS) << 2
        else:
            points |= colon << 1  # these have no colon, so the middle point stands in
        for index, code in enumerate(canvas.buffer):
            point = points >> index & 1
            if self.segments == 7:
                frame[1 + _DIGIT_BYTES[index]] = segments7.glyph(code) | point << 7
            else:
                word = segments14.glyph(code) | point << 14
                frame[1 + 2 * index] = word & 255
                frame[2 + 2 * index] = word >> 8
        return frame
