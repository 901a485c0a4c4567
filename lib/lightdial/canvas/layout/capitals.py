"""Capitals, with one character for each letter. A board's own `upper` knows only ASCII."""

# Word processors and web pages put these in place of plain ones.
_PLAIN = {
    " ": "\t\x0c\xa0\u2007\u2009\u202f\u3000",
    "'": "\u2018\u2019",
    '"': "\u201c\u201d\u201e",
    "": "\x1a\xad\u200b",
    "Š": "\x8a\x9a",  # these three are where Windows-1252 has letters that Latin-1 lacks
    "Œ": "\x8c\x9c",
    "Ž": "\x8e\x9e",
}
# The first and the last of a run of small letters, the step between them, and how far back
# their capitals are.
_SMALL_LETTERS = (
    ("à", "ö", 1, 32),
    ("ø", "þ", 1, 32),
    ("ā", "į", 2, 1),
    ("ĺ", "ň", 2, 1),
    ("ō", "ŷ", 2, 1),
    ("ź", "ž", 2, 1),
    ("ș", "ț", 2, 1),
    ("\u03b1", "\u03c1", 1, 32),  # Greek
    ("\u03c2", "\u03c2", 1, 31),
    ("\u03c3", "\u03cb", 1, 32),
    ("\u0430", "\u044f", 1, 32),  # Cyrillic
    ("\u0450", "\u045f", 1, 80),
)
# A Mac may save an accent as a character of its own. For each: letters without it, and with it.
_ACCENTS = {
    "\u0300": ("AEIOU", "ÀÈÌÒÙ"),
    "\u0301": ("AEIOUYCNSZ", "ÁÉÍÓÚÝĆŃŚŹ"),
    "\u0302": ("AEIOU", "ÂÊÎÔÛ"),
    "\u0303": ("ANO", "ÃÑÕ"),
    "\u0306": ("AG\u0418", "ĂĞ\u0419"),
    "\u0307": ("EIZ", "ĖİŻ"),
    "\u0308": ("AEIOU\u0415\u0406", "ÄËÏÖÜ\u0401\u0407"),
    "\u030a": ("AU", "ÅŮ"),
    "\u030b": ("OU", "ŐŰ"),
    "\u030c": ("CDENRSTZ", "ČĎĚŇŘŠŤŽ"),
    "\u0326": ("ST", "ȘȚ"),
    "\u0327": ("CS", "ÇŞ"),
    "\u0328": ("AE", "ĄĘ"),
}


def capitals(text: str) -> str:
    """The text in capitals, with plain spaces and quotes, and each accent on its letter."""
    text = text.upper()
    for char in set(text):
        if not " " <= char <= "~":
            text = text.replace(char, _capital(char))
    for accent, (bare, accented) in _ACCENTS.items():
        if accent in text:
            for index, letter in enumerate(bare):
                text = text.replace(letter + accent, accented[index])
    return text


def _capital(char: str) -> str:
    for plain, others in _PLAIN.items():
        if char in others:
            return plain
    for first, last, step, back in _SMALL_LETTERS:
        if first <= char <= last and (ord(char) - ord(first)) % step == 0:
            return chr(ord(char) - back)
    return char
