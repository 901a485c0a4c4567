"""Makes a grid from a layout file, and tries every time of day on it."""

import os

from micropython import const

from ...storage import lines
from .. import languages
from .capitals import capitals
from .faults import BadLayout, fault
from .rows import without_remark
from .wording import Layout

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..letter_grid import LetterGrid

_MOST_BYTES = const(8 * 1024)
_MOST_LINES = const(500)
_MOST_LACKING = const(12)  # words, for a grid to be in a language at all


def read(file_name: str, language: str) -> LetterGrid:
    """The language's grid, with whatever the file replaces. Raises BadLayout."""
    path, usual = _find(file_name), languages.grid(language)
    try:
        layout = Layout(path, _lines_of(path), usual)
    except MemoryError:
        raise fault(path, None, "this board has too little memory to read it. Make it shorter.")
    grid = layout.laid_over(usual)
    layout.check_places(grid)
    # So that a fault shows now, and not hours from now. Other afternoon hours repeat the morning's.
    hours = set(range(13)) | {23} | {int(key[:-3]) for key in grid.phrases if key[0].isdigit()}
    for hour in sorted(hours):
        for minute in range(0, 60, 5):
            if not grid.cells(hour, minute):
                raise _wrong_language(layout, language) or _unspelt(layout, grid, hour, minute)
    return grid


def _wrong_language(layout: Layout, language: str) -> BadLayout | None:
    """If that is why the grid lacks words. One that it lacks is more likely a slip."""
    names = languages.names()
    lacking = {name: _lacking(layout, languages.grid(name)) for name in names}
    best = min(names, key=lambda name: lacking[name])
    if lacking[best] > _MOST_LACKING:
        cause = "its letters have few of the words for a time in any LANGUAGE."
        return fault(layout.path, None, cause + " Add an hours line, and one for :00 to :55.")
    if lacking[best] * 2 + 1 < lacking[language]:
        cure = f'Set LANGUAGE = "{best}" in settings.toml.'
        return fault(layout.path, None, "its words are those of another language. " + cure)
    return None


def _lacking(layout: Layout, usual: LetterGrid) -> int:
    """How many of a language's words, other than those that the file replaces, it lacks."""
    grid = layout.laid_over(usual)
    phrases = [grid.phrases[key] for key in grid.phrases if key not in layout.phrases]
    words = set(" ".join(phrases).replace(",", " ").split())
    return len(_absent(grid, list(words - {"{HOUR}", "{NEXT}"})))


def _unspelt(layout: Layout, grid: LetterGrid, hour: int, minute: int) -> BadLayout:
    """Cites the line that asks for the words, or else the one at which the letters start."""
    words = grid.phrase(hour, minute)
    phrase, absent = " ".join(words), _absent(grid, words)
    line = layout.line_of.get(grid.key(hour, minute), layout.first_row)
    for key in ("HOURS", "NOON", "MIDNIGHT") if absent else ():
        if absent[0] in layout.phrases.get(key, "").replace(",", " ").split():
            line = layout.line_of[key]
    if absent and "{" in absent[0]:
        cause = absent[0] + " is not known. Write {hour} or {next}, once, between spaces."
    elif absent:
        cause = f"the grid has no {absent[0]}, for {phrase}."
        cause += " Add it, give the cells of its letters, or change the wording."
    else:
        cause = f"the grid has no way to spell {phrase}. Put its words in reading order."
        for word in sorted({word for word, _ in layout.places if word in words}):
            cause += f" {word} lights only at the cells given, so give each of its places a line."
    return fault(layout.path, line or layout.line_of.get("HOURS"), cause)


def _absent(grid: LetterGrid, words: list[str]) -> list[str]:
    letters, placed = "\n".join(grid.rows), dict(grid.places)
    return [word for word in words if word not in letters and word not in placed]


def _find(file_name: str) -> str:
    name = file_name.lstrip("/")
    if path := lines.find(name):
        return path
    cure = "Put it in the faces folder, and see that its name has no second ending."
    raise fault("settings.toml", None, f"LAYOUT names {name}, and there is no such file. {cure}")


def _lines_of(path: str) -> dict[int, str]:
    """Those that have more than a comment, in capitals, by their numbers."""
    if os.stat(path)[6] > _MOST_BYTES:
        cure = "Keep only the letters and the wording, as plain text."
        raise fault(path, None, f"a layout can be {_MOST_BYTES // 1024} KB at most. {cure}")
    found = {}
    not_text = fault(path, None, "it is not plain text. Save it as plain text, in UTF-8.")
    try:
        for number, typed in enumerate(lines.read(path, _MOST_BYTES), 1):
            if typed.startswith("{\\rtf"):
                raise fault(path, None, "it is rich text. Save it as plain text.")
            if number > _MOST_LINES and typed:
                raise fault(path, number, f"a layout can have {_MOST_LINES} lines. Remove some.")
            line = without_remark(capitals(typed)).strip()
            if line and line[0] != "#" and min(line) < " ":  # a control character
                raise not_text
            if line:
                found[number] = line
    except OSError:  # which is also what `lines` makes of the zeros in a binary file
        raise not_text
    if not found:
        print(f"Advice: {path[1:]}: it is empty, so the usual grid applies. Save it again.")
    return found
