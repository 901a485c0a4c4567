"""A word clock's letters, and which of them spell each time."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    Cells = list[tuple[int, int]]  # each an x and a y
    Places = list[tuple[str, Cells]]  # words that are not to be searched for, and their letters

MINUTE_DOT = "*"


class LetterGrid:
    """`rows` are the letters. Words are found in them in reading order, so few need a place."""

    def __init__(self, rows: list[str], phrases: dict[str, str], places: Places) -> None:
        self.rows = rows
        self.width = len(rows[0])
        self.height = len(rows)
        self.phrases = phrases
        self.places = places
        self._letters = "\n".join(rows)
        self._dots = [at for at, letter in enumerate(self._letters) if letter == MINUTE_DOT]
        self._placed: dict[str, list[list[int]]] = {}
        for word, cells in places:
            letters = sorted(x + y * (self.width + 1) for x, y in cells)
            self._placed.setdefault(word, []).append(letters)
        # As in French, where the words before the hour are the same whatever the minutes.
        self._is_hour_first = phrases[":05"].split("{")[0] == phrases[":10"].split("{")[0]

    def key(self, hour: int, minute: int) -> str:
        """Which of the phrases is for a time: 13:05 comes before 1:05, and that before :05."""
        key = f":{minute // 5 * 5:02}"
        for each in (f"{hour}{key}", f"{hour % 12 or 12}{key}"):
            if each in self.phrases:
                return each
        return key

    def phrase(self, hour: int, minute: int) -> list[str]:
        """The words for a time, which is rounded down to five minutes."""
        before, after = self._halves(hour, minute)
        return before + after

    def cells(self, hour: int, minute: int) -> Cells:
        """The x and y of everything to light, or nothing if the grid cannot spell the time."""
        before, after = self._halves(hour, minute)
        # Words may touch, as in TWENTYFIVE, only where there is no other way.
        lit = self._find(before, after, gap=1) or self._find(before, after, gap=0)
        lit = lit and self._dots[: minute % 5] + lit
        return [(at % (self.width + 1), at // (self.width + 1)) for at in lit]

    def _halves(self, hour: int, minute: int) -> tuple[list[str], list[str]]:
        """The words to seek from the start, and those to seek from the end.

        FIVE and TEN are among both the minutes and the hours, so the hour is sought from its side.
        """
        key = self.key(hour, minute)
        words = self.phrases[key].split()
        for index, word in enumerate(words):
            if word in ("{HOUR}", "{NEXT}"):
                before, after = words[:index], words[index + 1 :]
                hour = (hour + (word == "{NEXT}")) % 24
                name = None if hour % 12 else self.phrases.get("NOON" if hour else "MIDNIGHT")
                if name and key == ":00":
                    after = []  # nobody says NOON OCLOCK
                name = name or self.phrases["HOURS"].split(",")[hour % 12]
                named = ["EIN"] if name.split() + after[:1] == ["EINS", "UHR"] else name.split()
                return (before + named, after) if self._is_hour_first else (before, named + after)
        return words, []

    def _find(self, before: list[str], after: list[str], gap: int) -> list[int]:
        """Where their letters are, with at least `gap` dark ones between two words."""
        lit: list[int] = []
        start, end = 0, len(self._letters)
        for word in before:
            if not (letters := self._seek(word, start, end, False)):
                return []
            lit.extend(letters)
            start = letters[0 if word in self._placed else -1] + 1 + gap
        for word in reversed(after):
            if not (letters := self._seek(word, start, end, True)):
                return []
            lit.extend(letters)
            end = letters[0] - gap
        return lit

    def _seek(self, word: str, start: int, end: int, from_end: bool) -> Sequence[int]:
        """Its letters, or none. A placed word may run down the grid, so only its first counts."""
        if word in self._placed:
            found = sorted(each for each in self._placed[word] if start <= each[0] < end)
            return found[-1 if from_end else 0] if found else ()
        find = self._letters.rfind if from_end else self._letters.find
        at = find(word, start, end) if start < end else -1
        return range(at, at + len(word)) if at >= 0 else ()


def cell(name: str) -> tuple[int, int] | None:
    """The x and y of a name such as B7, as a spreadsheet has it."""
    column = name.rstrip("0123456789")
    if not (0 < len(column) < min(len(name), 3) and min(column) >= "A" and max(column) <= "Z"):
        return None
    x = 0
    for letter in column:
        x = x * 26 + ord(letter) - ord("A") + 1
    return x - 1, int(name[len(column) :]) - 1
