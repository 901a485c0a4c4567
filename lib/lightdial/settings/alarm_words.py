"""Turns the text of ALARM into its times, its days, and the marks between them."""

from micropython import const

from .times import minute_of

DAY_NAMES = const("Monday Tuesday Wednesday Thursday Friday Saturday Sunday")
EVERY_DAY = const(0x7F)
# The gaps between two terms, from the narrowest to the widest.
SPACE = const(0)
AND = const(1)
COMMA = const(2)
_SEMICOLON = const(3)

_WEEKDAYS = const(0x1F)
_WEEKEND = const(0x60)
_GAPS = {"and": AND, "&": AND, "+": AND, "/": AND, ",": COMMA, ";": _SEMICOLON}
_AFTER_AN_HOUR = const(" : h hrs uhr o clock ")
_FILLERS = const(" from at on every each ")
_UP_TO = const(" to till until through thru ")


class Term:
    """A time, which has a `minute` of the day, or else `days`, of which Monday is bit 0."""

    def __init__(self, word: str, gap: int) -> None:
        self.word = word
        self.gap = gap  # before it
        self.is_time = word[:1].isdigit()
        try:
            self.minute = minute_of(word) if self.is_time else 0
            self.days = 0 if self.is_time else _days(word)
        except ValueError:
            raise ValueError(f'"{word}" is no {"time" if self.is_time else "day"}') from None


def terms(text: str) -> list[Term]:
    """Raises ValueError, with the cause."""
    found: list[Term] = []
    gap = SPACE
    for word in _join_ranges(_join_times(_split(text))):
        if word in _GAPS:
            gap = max(gap, _GAPS[word])
        else:
            found.append(Term(word, gap))
            gap = SPACE
    return found


def later(days: int, count: int) -> int:
    """Each of these days, moved on by up to a week."""
    return (days << count | days << count >> 7) & EVERY_DAY


def is_number(word: str) -> bool:
    """Whether it is one or two digits, with nothing to say that they are a time."""
    return word.isdigit() and len(word) < 3


def _split(text: str) -> list[str]:
    """Runs of digits and colons, runs of letters, and single marks."""
    text = text.lower().replace(".m.", "m").replace(".m", "m").replace("every day", "daily")
    text = text.replace("12 noon", "noon").replace("12 midnight", "midnight")
    spaced = " "
    for char in text.replace("noon", "12pm").replace("midnight", "12am"):
        last = spaced[-1]
        if char.isdigit() and spaced.endswith(" + ") and _ends_in_a_time(spaced[:-3]):
            raise ValueError("it takes no offset, since its times are in TIMEZONE")
        if char in ".:" and last.isdigit():
            spaced += char
        elif char in " .'\u2019":
            spaced += " "
        elif _is_letter(char) or char.isdigit():
            spaced += char if _is_letter(char) == _is_letter(last) else " " + char
        else:
            spaced += " " + char.replace("~", "-") + " "
    return spaced.split()


def _is_letter(char: str) -> bool:
    return char.isalpha() or char > "~"  # a board knows only ASCII's


def _ends_in_a_time(text: str) -> bool:
    last = "".join(text.split()[-1:])
    return last[:1].isdigit() or last in ("am", "pm")


def _join_times(words: list[str]) -> list[str]:
    """Make one word of "7 uhr 15" or "7 pm". An hour that is marked as one ends in a colon."""
    joined = [""]
    for word, following in zip(words, words[1:] + [""]):
        last = joined[-1]
        awaits_minutes = last[:-1].isdigit() and last[-1] in ".:" and len(last) < 4
        if word.count(".") > 1 and not word.endswith(".00") and (following or word[-1] != "."):
            raise ValueError("it takes days of the week, and no dates")
        if word in ("every", "each") and following[:1].isdigit():
            raise ValueError("it takes times of day, and no intervals")
        if word in ("am", "pm", "a", "p") and last[:1].isdigit():
            joined[-1] += word[0] + "m"
        elif _is_in(word, _AFTER_AN_HOUR):
            joined[-1] += ":" * last.isdigit()
        elif awaits_minutes and is_number(word) and not _is_in(following, _AFTER_AN_HOUR):
            joined[-1] += word
        elif not _is_in(word, _FILLERS):
            joined.append(word)
    return [word.replace(".", ":") for word in joined[1:]]


def _join_ranges(words: list[str]) -> list[str]:
    """Make one word of "mon to fri". A dash between a time and a day means nothing."""
    joined: list[str] = []
    while words:
        word = words.pop(0)
        if word != "-" and not _is_in(word, _UP_TO):
            joined.append(word)
            continue
        before, after = "".join(joined[-1:])[:1], "".join(words[:1])[:1]
        if before.isalpha() and after.isalpha():
            joined[-1] += "-" + words.pop(0)
        elif word != "-" or not (before and after) or before.isdigit() == after.isdigit():
            raise ValueError(f'"{word}" needs a day on each side')
    return joined


def _is_in(word: str, words: str) -> bool:
    return " " + word + " " in words


def _days(word: str) -> int:
    if word in ("daily", "everyday"):
        return EVERY_DAY
    if word.rstrip("s") in ("weekday", "workday"):
        return _WEEKDAYS
    if word.rstrip("s") == "weekend":
        return _WEEKEND
    ends = [_day(name) for name in word.split("-")]
    if len(ends) > 2 or ends[1:] == ends[:1]:  # "mon-wed-fri" may be three days or five
        raise ValueError
    count = (ends[-1] - ends[0]) % 7 + 1
    return later((1 << count) - 1, ends[0])


def _day(word: str) -> int:
    for number, name in enumerate(DAY_NAMES.lower().split()):
        if len(word) > 1 and ((name + "s").startswith(word) or word == name[:3] + "s"):
            return number
    raise ValueError
