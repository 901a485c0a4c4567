"""Gives a word clock its grid. docs/word-clock.md describes the layouts."""

from micropython import const

from ..modules import forget

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .letter_grid import LetterGrid


def load(language: str, file_name: str = "") -> LetterGrid:
    """A language's grid, with whatever a user's file replaces. A ValueError says what is wrong."""
    try:
        from . import languages

        language = language if language in languages.names() else "en"
        if not file_name:
            return languages.grid(language)
        from .layout.reader import read

        return read(file_name, language)
    finally:
        for reader in "canvas.languages", "canvas.layout", "storage.lines":
            forget("lightdial." + reader)
