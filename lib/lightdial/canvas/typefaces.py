"""The fonts that `writing` uses. Each turns text into columns of dots, with bit 0 at the top."""

from micropython import const

from .fonts import digits4x7, digits6x7
from .matrix import Matrix

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

_TALLEST = const(28)  # so that a column with its outline is a small int


class Font:
    """`glyph` gives the columns of one character, and `gap` is the columns between two."""

    def __init__(self, height: int, glyph: Callable[[str], Sequence[int]], gap: int = 1) -> None:
        if height > _TALLEST:
            raise ValueError(f"a font can be {_TALLEST} dots high at most")
        self.height = height
        self.glyph = glyph
        self.gap = gap
        self.pair_width = 2 * len(glyph("0")) + gap  # of two digits
        self.time_width = 2 * (self.pair_width + gap) + len(glyph(":"))

    def columns(self, text: str) -> list[int]:
        """With no gap at either end."""
        columns: list[int] = []
        for character in text:
            if columns:
                columns.extend(bytes(self.gap))
            columns.extend(self.glyph(character))
        return columns

    def scaled(self, times: int) -> "Font":
        """The same font, with each dot so many wide and high."""
        return self.stretched((times,) * self.height, times)

    def stretched(self, rows: Sequence[int], across: int = 1) -> "Font":
        """The same font, with each row repeated as `rows` says, and each column `across` times."""

        def glyph(character: str) -> list[int]:
            columns = [_stretch(dots, rows) for dots in self.glyph(character)]
            return [dots for dots in columns for _ in range(across)]

        return Font(sum(rows), glyph, self.gap * across)


def _stretch(dots: int, rows: Sequence[int]) -> int:
    stretched = top = 0
    for count in rows:
        if dots & 1:
            stretched |= (1 << count) - 1 << top
        dots >>= 1
        top += count
    return stretched


def _ascii(character: str, large: bool) -> bytes:
    """As `matrix.text` writes it."""
    slate = Matrix(5, 7, 5)
    width = slate.text(character, large=large) - 1
    return bytes(slate.buffer[:width])


def _small(character: str) -> bytes:
    if character > "~" and character != "°":
        from .fonts.western import plain

        return b"\0".join(_ascii(letter, False) for letter in plain(character))
    return _ascii(character, False)


def _large(character: str) -> bytes:
    if character > "~" and character != "°":
        from .fonts.western import glyph

        return (glyph(character) or b"").strip(b"\0") or _ascii("?", True)
    return _ascii(character, True)


def _slim(character: str) -> bytes:
    if "0" <= character <= "9":
        start = 4 * int(character)
        return digits4x7.GLYPHS[start : start + 4]
    return _large(character)


def _bold(character: str) -> bytes:
    if "0" <= character <= "9":
        start = 6 * int(character)
        return digits6x7.GLYPHS[start : start + 6]
    if character in ": ":  # as wide as each other, for blinking
        return b"\x36\x36" if character == ":" else b"\0\0"
    return _large(character)


SMALL = Font(5, _small)
LARGE = Font(7, _large)
SLIM = Font(7, _slim)
BOLD = Font(7, _bold)
TALL = BOLD.stretched((1, 1, 1, 1, 1, 2, 1))
HUGE = BOLD.stretched((2, 3, 2, 2, 2, 3, 2))
