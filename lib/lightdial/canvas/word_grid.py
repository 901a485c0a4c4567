"""A word clock's letters, and which of them spell each time. docs/faces.md gives the format."""

from ..modules import forget

_ENGLISH = """
ITRISUHALFB
TWENTYDFIVE
QUARTERNTEN
PASTGTOLSIX
ELEVENKFOUR
THREEIGHTWO
SEVENINEONE
TWELVEMFIVE
TENYOCLOCKS
AM*B*E*R*LY

HOURS = TWELVE ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN
:00 = IT IS {HOUR} OCLOCK
:05 = IT IS FIVE PAST {HOUR}
:10 = IT IS TEN PAST {HOUR}
:15 = IT IS QUARTER PAST {HOUR}
:20 = IT IS TWENTY PAST {HOUR}
:25 = IT IS TWENTY FIVE PAST {HOUR}
:30 = IT IS HALF PAST {HOUR}
:35 = IT IS TWENTY FIVE TO {NEXT}
:40 = IT IS TWENTY TO {NEXT}
:45 = IT IS QUARTER TO {NEXT}
:50 = IT IS TEN TO {NEXT}
:55 = IT IS FIVE TO {NEXT}
"""
_GERMAN = """
ESBISTLZEHN
FÜNFVIERTEL
ZWANZIGPVOR
NACHTHALBEN
ZWÖLFÜNFELF
SECHSDREIMO
ZWEINSIEBEN
ACHTVIERTAG
ZEHNEUNDUHR
LA*M*P*E*NO

HOURS = ZWÖLF EINS ZWEI DREI VIER FÜNF SECHS SIEBEN ACHT NEUN ZEHN ELF
:00 = ES IST {HOUR} UHR
:05 = ES IST FÜNF NACH {HOUR}
:10 = ES IST ZEHN NACH {HOUR}
:15 = ES IST VIERTEL NACH {HOUR}
:20 = ES IST ZWANZIG NACH {HOUR}
:25 = ES IST FÜNF VOR HALB {NEXT}
:30 = ES IST HALB {NEXT}
:35 = ES IST FÜNF NACH HALB {NEXT}
:40 = ES IST ZWANZIG VOR {NEXT}
:45 = ES IST VIERTEL VOR {NEXT}
:50 = ES IST ZEHN VOR {NEXT}
:55 = ES IST FÜNF VOR {NEXT}
"""
MINUTE_DOT = "*"


class WordGrid:
    """`rows` are the letters. Words are found in them in reading order, so none needs a place."""

    def __init__(self, rows: list[str], phrases: dict[str, str]) -> None:
        self.rows = rows
        self.width = len(rows[0])
        self.height = len(rows)
        self.phrases = phrases
        self._letters = "\n".join(rows)
        self._dots = [at for at, letter in enumerate(self._letters) if letter == MINUTE_DOT]

    def changed(self, rows: list[str], phrases: dict[str, str]) -> "WordGrid":
        """A copy with these phrases among its own, and with these rows if there are any."""
        merged = self.phrases.copy()
        merged.update(phrases)
        return WordGrid(rows or self.rows, merged)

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

    def cells(self, hour: int, minute: int) -> list[tuple[int, int]]:
        """The x and y of everything to light, or nothing if the grid cannot spell the time."""
        before, after = self._halves(hour, minute)
        # Words may touch, as in TWENTYFIVE, only where there is no other way.
        lit = self._find(before, after, gap=1) or self._find(before, after, gap=0)
        lit = lit and self._dots[: minute % 5] + lit
        return [(at % (self.width + 1), at // (self.width + 1)) for at in lit]

    def _halves(self, hour: int, minute: int) -> tuple[list[str], list[str]]:
        """The words before the hour's name, and those from it on."""
        words = self.phrases[self.key(hour, minute)].split()
        for index, word in enumerate(words):
            if word in ("{HOUR}", "{NEXT}"):
                words[index] = self.phrases["HOURS"].split()[(hour + (word == "{NEXT}")) % 12]
                if words[index : index + 2] == ["EINS", "UHR"]:
                    words[index] = "EIN"
                return words[:index], words[index:]
        return words, []

    def _find(self, before: list[str], after: list[str], gap: int) -> list[int]:
        """Where their letters are, with at least `gap` dark ones between two words."""
        lit: list[int] = []
        start, end = 0, len(self._letters)
        for word in before:
            at = self._letters.find(word, start)
            if at < 0:
                return []
            lit.extend(range(at, at + len(word)))
            start = at + len(word) + gap
        # The hour is sought from the end, since FIVE and TEN are among the minutes too.
        for word in reversed(after):
            at = self._letters.rfind(word, 0, max(end, 0))
            if at < start:
                return []
            lit.extend(range(at, at + len(word)))
            end = at - gap
        return lit


def load(language: str, file_name: str = "") -> WordGrid:
    """A language's grid, with whatever a user's file replaces. A ValueError says what is wrong."""
    built_in = {"en": _parse(_ENGLISH), "de": _parse(_GERMAN)}
    language = language if language in built_in else "en"
    if not file_name:
        return built_in[language]
    try:
        from .layout.reader import read

        return read(file_name, language, built_in)
    finally:
        forget("lightdial.canvas.layout")
        forget("lightdial.storage.lines")


def _parse(text: str) -> WordGrid:
    rows, phrases = text.strip().split("\n\n")
    return WordGrid(rows.split(), dict(line.split(" = ") for line in phrases.split("\n")))
