"""Draws a text canvas on 8x8 matrices, in capitals three dots wide."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..canvas.text import Text

# ASCII 32 to 95: three columns each, with bit 0 at the top.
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
    b"\x07\x08\x70\x41\x7f\x00\x02\x01\x02\x40\x40\x40"  # \ ] ^ _
)
_COLON = const(0b01100)  # dots C and D
_POINT = const(0b10000)


def columns(text: Text) -> bytearray:
    """A byte for each column of the display, with bit 0 at the top."""
    out = bytearray(4 * text.width)
    # Four digits and a colon need 17 columns. So a leading 0 goes, and a 1 or 2 makes do with two.
    narrow = text.split and text.buffer[0] in (32, 48, 49, 50)
    for index in range(text.width):
        code = 32 if narrow and not index and text.buffer[0] == 48 else text.buffer[index]
        start = 3 * (code - 32 if code < 96 else code - 64) if code < 128 else 0
        x = ((0, 3, 9, 13) if narrow else (0, 4, 9, 13))[index] if text.has_dots else 4 * index
        for column in (0, 2) if narrow and not index else (0, 1, 2):
            out[x] = _GLYPHS[start + column] << 1
            x += 1
    if text.has_dots:
        if text.lit & _COLON:
            out[7] |= 0x08
            out[7 if narrow else 8] |= 0x20
        if text.lit & _POINT:
            out[15] |= 0x01
    return out
