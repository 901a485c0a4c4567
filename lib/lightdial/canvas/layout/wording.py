"""What a layout's lines mean, and what they replace of a language's own."""

from micropython import const

from ..letter_grid import LetterGrid, cell
from .faults import fault
from .rows import PUNCTUATION, read_rows, spaced

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..letter_grid import Places


class Layout:
    """What one file has: any of a grid's rows, phrases, names of hours and places of words."""

    def __init__(self, path: str, text: dict[int, str], usual: LetterGrid) -> None:
        self.path = path
        rows = read_rows(path, {number: text[number] for number in text if "=" not in text[number]})
        self.rows = [rows[number] for number in sorted(rows)]
        self.first_row = min(rows) if rows else None
        self.phrases: dict[str, str] = {}
        self.line_of: dict[str, int] = {}  # each of the phrases
        self.places: Places = []
        self._place_lines: list[int] = []
        letters = "".join(self.rows or usual.rows)
        self._marks = [mark for mark in PUNCTUATION if mark not in letters + "{}"]
        for number in sorted(text):
            if "=" in text[number]:
                line = text.pop(number)
                line = line if "'" in letters else line.replace("'", "")
                self._add(number, *line.split("=", 1))

    def _add(self, number: int, name: str, value: str) -> None:
        name, words = " ".join(self._words(name)), self._words(value)
        key = _time_key(name)
        if name == "HOURS" and words:
            self._add_phrase(number, name, self._hours(number, value))
        elif not key and len(name.split()) == 1 and any(map(cell, words)):
            self._add_place(number, name, words)
        elif words and (key or name in ("NOON", "MIDNIGHT")):
            self._add_phrase(number, key or name, " ".join(words))
        else:
            cure = "Write it like :05 = IT IS FIVE PAST {hour}, with minutes in fives."
            raise fault(self.path, number, "it is neither a row nor a time's words. " + cure)

    def _words(self, text: str) -> list[str]:
        return spaced(text, self._marks).split()

    def _hours(self, number: int, value: str) -> str:
        """With commas between them. The file needs those only if a name has several words."""
        names = self._words(value)
        parts = [self._words(part) for part in value.replace(";", ",").split(",")]
        if len(names) != 12 and sum(map(bool, parts)) > 1:
            names = [" ".join(words) for words in parts if words]
        if len(names) != 12:
            cure = "Name all twelve, starting with 12 o'clock, with commas between them."
            raise fault(self.path, number, f"it names {len(names)} hours. {cure}")
        return ",".join(names)

    def _add_phrase(self, number: int, key: str, phrase: str) -> None:
        if key.startswith("0:") and "{" in phrase:  # midnight has no need of {hour}
            key = key[1:]
            place = f"{self.path[1:]} line {number}"
            print(f"Advice: {place}: this is for every hour, not just midnight. Write it as {key}.")
        self.phrases[key] = phrase
        self.line_of[key] = number

    def _add_place(self, number: int, word: str, names: list[str]) -> None:
        cells = [place for place in map(cell, names) if place]
        if not len(cells) == len(names) == len(word):
            cure = "Give a column's letter and a row's number for each, like TEN = B1 D1 E1."
            raise fault(self.path, number, f"{word} needs {len(word)} cells. {cure}")
        self.places.append((word, cells))
        self._place_lines.append(number)

    def check_places(self, grid: LetterGrid) -> None:
        """Raises BadLayout unless each word's cells hold its letters."""
        for number, (word, cells) in zip(self._place_lines, self.places):
            for index, (x, y) in enumerate(cells):
                is_inside = x < grid.width and 0 <= y < grid.height
                if not (is_inside and grid.rows[y][x] == word[index]):
                    found = "has " + grid.rows[y][x] if is_inside else "is outside the grid"
                    cause = f"the cell for the {word[index]} of {word} {found}."
                    raise fault(self.path, number, cause + " Count from A1 at the top left.")

    def laid_over(self, usual: LetterGrid) -> LetterGrid:
        """A language's grid, with all that this file replaces."""
        rows = self.rows or usual.rows
        letters = "\n".join(rows)
        kept = [key for key in usual.phrases if not self._outdates(key)]
        phrases = {key: _fitted(usual.phrases[key], letters) for key in kept}
        phrases.update(self.phrases)
        return LetterGrid(rows, phrases, self.places + ([] if self.rows else usual.places))

    def _outdates(self, key: str) -> bool:
        """A language's words for one hour belong with its other hours, and its other minutes."""
        is_for_one_hour = key[0].isdigit() or key in ("NOON", "MIDNIGHT")
        return is_for_one_hour and ("HOURS" in self.phrases or key[-3:] in self.phrases)


def _fitted(phrase: str, letters: str) -> str:
    """Many grids have no cell for the mark in L'UNA or in VINGT-CINQ."""
    for word in phrase.replace(",", " ").split():
        if word not in letters:
            phrase = phrase.replace(word, word.replace("'", "").replace("-", " "))
    return phrase


def _time_key(name: str) -> str:
    """Such as :05 or 13:05. It is "" for a name that is no time."""
    hour, _, minute = name.replace(".", ":").partition(":")
    if not (len(minute) == 2 and (hour + minute).isdigit()):
        return ""
    if int(hour or "0") > 24 or int(minute) not in range(0, 60, 5):
        return ""
    return (hour and str(int(hour) % 24)) + ":" + minute
