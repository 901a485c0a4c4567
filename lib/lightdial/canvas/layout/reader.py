"""Makes a grid from a layout file, and tries every time of day on it. See docs/faces.md."""

import os

from micropython import const

from ...storage import lines
from .capitals import capitals
from .faults import BadLayout, fault
from .rows import PUNCTUATION, read_rows, spaced, without_remark

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..word_grid import WordGrid

_MOST_BYTES = const(8 * 1024)
_MOST_LINES = const(500)
_IS_FOLDER = const(0x4000)
_LANGUAGES = {"en": "English", "de": "German"}


def read(file_name: str, language: str, built_in: dict[str, WordGrid]) -> WordGrid:
    """The language's grid, with whatever the file replaces. Raises BadLayout."""
    path = _find(file_name)
    try:
        layout = _Layout(path)
    except MemoryError:
        raise fault(path, None, "this board has too little memory to read it. Make it shorter.")
    grid = layout.laid_over(built_in[language])
    # So that a fault shows now, and not hours from now. Other afternoon hours repeat the morning's.
    hours = set(range(13)) | {int(key[:-3]) for key in grid.phrases if key[0].isdigit()}
    for hour in sorted(hours):
        for minute in range(0, 60, 5):
            if not grid.cells(hour, minute):
                error = layout.wrong_language(language, built_in)
                raise error or layout.unspelt(grid, hour, minute)
    return grid


class _Layout:
    """What one file has: any of a grid's rows, its phrases and the names of the hours."""

    def __init__(self, path: str) -> None:
        self._path = path
        text = _lines_of(path)
        if not text:
            print(f"Advice: {path[1:]}: it is empty, so the usual grid applies. Save it again.")
        rows = read_rows(path, {number: text[number] for number in text if "=" not in text[number]})
        self._rows = [rows[number] for number in sorted(rows)]
        self._first_row = min(rows) if rows else None
        self._phrases: dict[str, str] = {}
        self._line_of: dict[str, int] = {}
        letters = "".join(self._rows)
        marks = [mark for mark in PUNCTUATION if mark not in letters + "{}"]
        for number in sorted(text):
            if "=" in text[number]:
                line = text.pop(number)
                line = line if "'" in letters else line.replace("'", "")
                self._add_phrase(number, *spaced(line, marks).split("=", 1))

    def _add_phrase(self, number: int, name: str, phrase: str) -> None:
        key, words = _key(name.strip()), phrase.split()
        if not (key and words):
            cure = "Write it like :05 = IT IS FIVE PAST {hour}, with minutes in fives."
            raise fault(self._path, number, "it is neither a row nor a time's words. " + cure)
        if key == "HOURS" and len(words) != 12:
            cause = f"it names {len(words)} hours. Name all twelve, starting with 12 o'clock."
            raise fault(self._path, number, cause)
        if key.startswith("0:") and "{" in phrase:  # midnight has no need of {hour}
            key = key[1:]
            place = f"{self._path[1:]} line {number}"
            print(f"Advice: {place}: this is for every hour, not just midnight. Write it as {key}.")
        self._phrases[key] = " ".join(words)
        self._line_of[key] = number

    def laid_over(self, grid: WordGrid) -> WordGrid:
        return grid.changed(self._rows, self._phrases)

    def wrong_language(self, language: str, built_in: dict[str, WordGrid]) -> BadLayout | None:
        """If that is why the grid lacks words."""
        lacking = {name: self._lacking(grid) for name, grid in built_in.items()}
        best = min(lacking, key=lambda name: lacking[name])
        if lacking[best] > len(built_in[best].phrases["HOURS"].split()):
            cause = "its letters have few of the words for a time in English or German."
            return fault(self._path, None, cause + " Add an hours line, and one for :00 to :55.")
        if lacking[best] * 2 < lacking[language]:
            cure = f'Set LANGUAGE = "{best}" in settings.toml.'
            return fault(self._path, None, f"its words are {_LANGUAGES[best]}. {cure}")
        return None

    def _lacking(self, usual: WordGrid) -> int:
        """How many of a language's words, other than those that the file replaces, it lacks."""
        grid = self.laid_over(usual)
        phrases = [usual.phrases[key] for key in usual.phrases if key not in self._phrases]
        return len(_absent(grid, list(set(" ".join(phrases).split()) - {"{HOUR}", "{NEXT}"})))

    def unspelt(self, grid: WordGrid, hour: int, minute: int) -> BadLayout:
        """Cites the line that asks for the words, or else the one at which the letters start."""
        words = grid.phrase(hour, minute)
        phrase, absent = " ".join(words), _absent(grid, words)
        line = self._line_of.get(grid.key(hour, minute), self._first_row)
        if absent and absent[0] in self._phrases.get("HOURS", "").split():
            line = self._line_of["HOURS"]
        if absent and "{" in absent[0]:
            cause = absent[0] + " is not known. Write {hour} or {next}, once, between spaces."
        elif absent:
            cause = f"the grid has no {absent[0]}, for {phrase}. Add it, or change the wording."
        else:
            cause = f"the grid has no way to spell {phrase}. Put its words in reading order."
        return fault(self._path, line or self._line_of.get("HOURS"), cause)


def _absent(grid: WordGrid, words: list[str]) -> list[str]:
    letters = "\n".join(grid.rows)
    return [word for word in words if word not in letters]


def _key(name: str) -> str:
    """Such as HOURS, :05 or 13:05. It is "" for a name that is none of those."""
    hour, _, minute = name.replace(".", ":").partition(":")
    if not (len(minute) == 2 and (hour + minute).isdigit()):
        return name if name == "HOURS" else ""
    if int(hour or "0") > 24 or int(minute) not in range(0, 60, 5):
        return ""
    return (hour and str(int(hour) % 24)) + ":" + minute


def _find(file_name: str) -> str:
    name = file_name.lstrip("/")
    for path in ("/faces/" + name, "/" + name):
        try:
            if not os.stat(path)[0] & _IS_FOLDER:
                return path
        except OSError:
            pass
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
    return found
