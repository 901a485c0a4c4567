"""Draws a text canvas on 8x8 matrices, in capitals three dots wide."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..text import Text

# ASCII 32 to 95, then the degree sign: three columns each, with bit 0 at the top.
_GLYPHS = (
    b"\x00\x00\x00\x00\x5f\x00\x03\x00\x03\x7f\x14\x7f\x24\x6b\x12\x61\x1c\x43"  # space ! " # $ %
    b"\x36\x49\x76\x00\x03\x00\x00\x3e\x41\x41\x3e\x00\x14\x08\x14\x08\x1c\x08"  # & ' ( ) * +
    b"\x40\x20\x00\x08\x08\x08\x00\x40\x00\x70\x08\x07\x7f\x41\x7f\x00\x02\x7f"  # , - . / 0 1
    b"\x79\x49\x4f\x49\x49\x7f\x0f\x08\x7f\x4f\x49\x79\x7f\x49\x79\x01\x01\x7f"  # 2 3 4 5 6 7
    b"\x7f\x49\x7f\x4f\x49\x7f\x00\x14\x00\x40\x24\x00\x08\x14\x22\x14\x14\x14"  # 8 9 : ; < =
    b"\x22\x14\x08\x01\x59\x06\x3e\x49\x4e\x7e\x09\x7e\x7f\x49\x36\x3e\x41\x41"  # > ? @ A B C
    b"\x7f\x41\x3e\x7f\x49\x41\x7f\x09\x01\x3e\x41\x79\x7f\x08\x7f\x41\x7f\x41"  # D E F G H I
    b"\x20\x40\x3f\x7f\x08\x77\x7f\x40\x40\x7f\x06\x7f\x7f\x01\x7e\x3e\x41\x3e"  # J K L M N O
    b"\x7f\x09\x06\x3e\x61\x5e\x7f\x09\x76\x46\x49\x31\x01\x7f\x01\x7f\x40\x7f"  # P Q R S T U
    b"\x3f\x40\x3f\x7f\x30\x7f\x77\x08\x77\x07\x78\x07\x71\x49\x47\x00\x7f\x41"  # V W X Y Z [
    b"\x07\x08\x70\x41\x7f\x00\x02\x01\x02\x40\x40\x40\x07\x05\x07"  # \ ] ^ _ degree
)
_DEGREE = const(127)
_COLON = const(0b001100)  # dots C and D
_END_POINT = const(0b010000)
_MIDDLE_POINT = const(0b100000)


def columns(text: Text) -> bytearray:
    """A byte for each column of the display, with bit 0 at the top."""
    out = bytearray(4 * text.width)
    # Four digits and a colon need 17 columns. So a leading 0 goes, and a 1 or 2 makes do with two.
    narrow = text.split and text.buffer[0] in (32, 48, 49, 50)
    top = 0 if text.lit & _MIDDLE_POINT else 1  # a point has the bottom row to itself
    x = 0
    for index, code in enumerate(text.buffer):
        squeezed = narrow and not index
        if code > _DEGREE or (squeezed and code == 48):
            code = 32
        start = 3 * (code - 32 if code < 96 else code - 64 + code // _DEGREE)
        if index == 2 and text.has_dots:
            x = 9
        for column in range(0, 3, 1 + squeezed):
            out[x] = _GLYPHS[start + column] << top
            x += 1
        x += 1
    if text.has_dots:
        if text.lit & _COLON:
            out[7] = 0x08
            out[8 - narrow] |= 0x20
        if text.lit & _MIDDLE_POINT:
            out[7] = 0x80
        if text.lit & _END_POINT:
            out[15] |= 0x01
    return out
