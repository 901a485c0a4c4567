"""Western European letters, most of them made of an ASCII letter and an accent."""

from . import font5x7

# The letters that have each accent, the same without it, and its five columns.
_ACCENTS = (
    ("àèìòùÀÈÌÒÙ", "aeiouAEIOU", b"\0\1\2\0\0"),
    ("áéíóúýÁÉÍÓÚÝ", "aeiouyAEIOUY", b"\0\0\2\1\0"),
    ("âêîôûÂÊÎÔÛ", "aeiouAEIOU", b"\0\2\1\2\0"),
    ("äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY", b"\0\1\0\1\0"),
    ("ãñõÃÑÕ", "anoANO", b"\0\1\1\1\0"),
    ("åÅ", "aA", b"\0\0\3\0\0"),
    ("çÇ", "cC", b"\0\0\x80\x80\0"),
)
# Each of the rest has its own columns, and a spelling in ASCII.
_OTHERS = {
    "ß": (b"\x7e\x01\x49\x56\x20", "SS"),
    "æ": (b"\x24\x54\x38\x54\x58", "AE"),
    "Æ": (b"\x7e\x09\x7f\x49\x49", "AE"),
    "œ": (b"\x38\x44\x38\x54\x58", "OE"),
    "Œ": (b"\x3e\x41\x7f\x49\x49", "OE"),
    "ø": (b"\x38\x64\x54\x4c\x38", "O"),
    "Ø": (b"\x3e\x61\x5d\x43\x3e", "O"),
    "¡": (b"\x7a", "!"),
    "¿": (b"\x30\x48\x45\x40\x20", "?"),
    "€": (b"\x14\x3e\x55\x55\x41", "E"),
    "£": (b"\x48\x7e\x49\x41\x42", "L"),
    "ð": (b"\x20\x55\x52\x55\x38", "D"),
    "Ð": (b"\x7f\x49\x49\x22\x1c", "D"),
    "þ": (b"\x7f\x24\x24\x18", "TH"),
    "Þ": (b"\x7f\x12\x12\x0c", "TH"),
}


def plain(character: str) -> str:
    """The nearest that ASCII has. A character that is not known here is left as it is."""
    for accented, letters, _ in _ACCENTS:
        if character in accented:
            return letters[accented.index(character)]
    return _OTHERS[character][1] if character in _OTHERS else character


def glyph(character: str) -> bytes | None:
    """Its columns, to go with `font5x7`. A cedilla hangs in an eighth row."""
    for accented, _, accent in _ACCENTS:
        if character in accented:
            letter = plain(character)
            start = 5 * (ord(letter) - 32)
            columns = font5x7.GLYPHS[start : start + 5]
            return bytes(_lowered(letter, dots) | mark for dots, mark in zip(columns, accent))
    return _OTHERS[character][0] if character in _OTHERS else None


def _lowered(letter: str, dots: int) -> int:
    """A column with its top two rows free: an i loses its dot, and a capital two of its rows."""
    if letter in "cC":
        return dots
    if letter.islower():
        return dots & 0x7C
    return (dots & 0x03) << 2 | (dots & 0x18) << 1 | dots & 0x40
