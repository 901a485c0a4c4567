"""Makes any text, from anywhere, into a line that a display can show."""

from micropython import const

from .fonts import font3x5, font5x7

_ODD = const("\t\n\r\xa0\u2018\u2019\u201c\u201d\u2013\u2014\u2212\xb5\u03bc\xb2\xb3\u2082")
_ALIKE = const("    ''\"\"---uu232")
_WIDE = {"M": b"\x1f\2\4\2\x1f", "W": b"\x0f\x10\x0c\x10\x0f"}  # in three columns, both look like H
_FIRST_PICTURE = const(0x2190)  # from the arrows on, most that people send are emoji
_LAST_SYMBOL = const(0x2BFF)
_FIRST_SURROGATE = const(0xD800)


def plain(text: str) -> str:
    """In ASCII and "°", as a text canvas and the small font need it."""
    return "".join(
        [each if _is_basic(each) else _spelt(each) for each in _characters(text)]
    ).strip()


def large_columns(text: str) -> bytes:
    """A byte for each column of dots, with bit 0 at the top, in letters 7 high."""
    characters = _characters(text)
    glyphs = {each: _glyph(each, font5x7.GLYPHS, 5) for each in set(characters)}
    return b"\0".join([glyphs[each] for each in characters]).strip(b"\0")


def small_columns(text: str) -> bytes:
    """The same in capitals 5 high, which stand on the same row."""
    glyphs = [_WIDE.get(each) or _glyph(each, font3x5.GLYPHS, 3) for each in plain(text).upper()]
    return bytes([dots << 2 for dots in b"\0".join(glyphs)])


def _characters(text: str) -> list[str]:
    """Each is one that the fonts have. Emoji are left out, and any other becomes "?"."""
    found = []
    for index in range(len(text)):
        each = text[index : index + 1]  # a board would keep each `text[index]` for good
        code = ord(each)
        if _is_basic(each):
            found.append(each)
        elif each in _ODD:
            found.append(_ALIKE[_ODD.index(each)])
        elif not (_FIRST_PICTURE <= code <= _LAST_SYMBOL or code >= _FIRST_SURROGATE):
            found.append(each if _spelt(each) != each else "?")
    return found


def _is_basic(character: str) -> bool:
    return " " <= character <= "~" or character == "°"


def _spelt(character: str) -> str:
    from .fonts import western  # which is large, and which most text does without

    return western.plain(character)


def _glyph(character: str, glyphs: bytes, width: int) -> bytes:
    start = len(glyphs) - width if character == "°" else (ord(character) - 32) * width
    glyph = glyphs[start : start + width]
    if not glyph:
        from .fonts import western

        glyph = western.glyph(character) or _glyph("?", glyphs, width)
    return glyph if character.isdigit() else glyph.strip(b"\0") or b"\0"
