"""A row of characters. A four-character display may have dots round it too."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Literal

    Font = Callable[["Text"], bytearray]

_CONTINUATION = const(0x80)  # in UTF-8, up to the bytes that lead a longer character
_LEAD = const(0xC0)
_DEGREE = const(127)
_RAW = const(0x80)
_COLON = const(0b001100)  # dots C and D
_END_POINT = const(0b010000)
_MIDDLE_POINT = const(0b100000)


class Text:
    """`buffer` has a byte for each character: ASCII, 127 for a degree sign, or 128 plus segments.

    `lit` and `blinking` have bits 0 to 4 for dots A to E, and bit 5 for a point in the middle.
    """

    KIND: Literal["text"] = "text"
    has_points = False
    is_seven_segment = False
    columns: Font  # where the display has to make dots of the text

    def __init__(self, width: int, has_dots: bool) -> None:
        self.width = width
        self.has_dots = has_dots
        self.buffer = bytearray(width)
        self.clear()

    def clear(self) -> None:
        """Blank every character and dot."""
        self.buffer[:] = b" " * self.width
        self.lit = self.blinking = self.blink_ms = 0
        self.split = False  # two pairs round a colon, lit or not
        self.centered = False

    def write(self, text: str, start: int = 0) -> None:
        """Write from character `start`, which may be off either end.

        On four characters, the colon of "10:12", the space of "10 12", the point of "21.5°" and
        a point after the fourth character take no room of their own.
        """
        if self.width == 4 and not start and len(text) > 2:
            dots = _COLON if text[2] == ":" else 0
            if text[2] == "." and len(text) > 4 and self.has_dots:
                dots = _MIDDLE_POINT
            if dots or (len(text) == 5 and text[2] == " " and text[3:].isdigit()):
                text = text[:2] + text[3:]
                self.split = True
            self.lit |= dots | _END_POINT if text[4:] == "." else dots
        # By bytes, since a board keeps each character that it has ever taken from a string.
        for code in bytes(text.replace("°", "\x7f"), "utf-8"):
            if not _CONTINUATION <= code < _LEAD:
                if 0 <= start < self.width:
                    self.buffer[start] = code if 32 <= code <= _DEGREE else 63  # ?
                start += 1

    def center(self, text: str) -> None:
        """Write in the middle. A matrix may do so to the nearest dot: see `centering`."""
        self.write(text, max(self.width - len(text), 0) // 2)
        self.centered = True

    def number(self, value: int, zeros: bool = False) -> None:
        """Write a whole number at the right, held to what fits, padded with zeros if asked."""
        width = min(self.width, 9)  # ten digits would need long integers
        value = max(1 - 10 ** (width - 1), min(int(value), 10**width - 1))
        text = "{:0{}}".format(value, width if zeros else 1)
        self.write(text, self.width - len(text))

    def segments(self, index: int, mask: int) -> None:
        """Light one digit's segments: 0x40 is a, the top, down to 0x01 for g, the middle."""
        self.buffer[index] = _RAW | mask & 0x7F

    def dots(self, names: str, blink_ms: int = 0) -> None:
        """Light dots: A and B at the left, C and D in the colon, E the point at the right.

        With `blink_ms` the segments module blinks them itself, on and off for about that long.
        """
        for name in names.upper():
            bit = 1 << "ABCDE".index(name)
            self.lit |= bit
            if blink_ms:
                self.blinking |= bit
                self.blink_ms = int(blink_ms)
