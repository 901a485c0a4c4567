"""Reads NIGHT: two times of day, as people write them."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_DAY_MINUTES = const(1440)
_NOON = const(720)
_FILLERS = const(" from between and at on every each h hrs uhr o clock ")
_UP_TO = const(" - to till until through thru ")


def read_times(draft: Draft) -> None:
    """Read the draft's `time_rows`."""
    while draft.time_rows:
        row, text = draft.time_rows.pop(0)
        try:
            draft.values[row.split()[0]] = _night(text)
        except (OverflowError, ValueError):
            draft.refused.append((row, text))


def _night(text: str) -> tuple[int, int]:
    """Read "22:30-07:00" or "10pm to 7am" as two minutes of the day. Raises ValueError."""
    first, second = [word for word in _words(text) if word != "-"]
    start, end = minute_of(first), minute_of(second)
    # In "10-7am", one end says which half of the day it is in, and the other is the nearer.
    if (end - start) % _DAY_MINUTES > _NOON:
        if second.endswith("m") and _is_either_half(first):
            start += _NOON
        elif first.endswith("m") and _is_either_half(second):
            end += _NOON
    return start % _DAY_MINUTES, end % _DAY_MINUTES


def _words(text: str) -> list[str]:
    """Times, with any "am" or "pm" joined on, and "-" for any word like "to"."""
    text = text.lower().replace(".m.", "m").replace(".m", "m")
    text = text.replace("12 noon", "noon").replace("12 midnight", "midnight")
    spaced = ""
    for char in text.replace("noon", "12pm").replace("midnight", "12am"):
        last = spaced[-1:]
        if char in ",;&+/'" or (char == "." and not last.isdigit()):
            char = " "
        elif char in "-~":
            char = " - "
        elif char == "." or (char == "h" and last.isdigit()):
            char = ":"
        elif char.isalpha() != last.isalpha():
            spaced += " "
        spaced += char
    words: list[str] = []
    for word in spaced.split():
        if word in ("am", "pm", "a", "p") and words:
            words[-1] += word[0] + "m"
        elif " " + word + " " in _UP_TO:
            words.append("-")
        elif word != ":" and " " + word + " " not in _FILLERS:
            words.append(word)
    return words


def minute_of(word: str) -> int:
    """Read "7", "0700", "7:00", "7:00:00" or "7pm". Raises ValueError."""
    half = word[-2:] if word[-2:] in ("am", "pm") else ""
    digits = word[: len(word) - len(half)].rstrip(":")
    if ":" not in digits:
        digits = digits[:-2] + ":" + digits[-2:] if len(digits) > 2 else digits + ":00"
    parts = digits.split(":")
    if len(parts) > 3 or not all(part.isdigit() and len(part) < 3 for part in parts):
        raise ValueError
    hour, minute = int(parts[0]), int(parts[1])
    is_unclear = len(parts[1]) == 1 and minute  # "6.3" may have been 6.30, and "6.5" half past
    if (
        minute > 59
        or hour * 60 + minute > _DAY_MINUTES
        or is_unclear
        or (half == "am" and hour > 12)
    ):
        raise ValueError
    if half:
        hour = hour % 12 + (12 if half == "pm" else 0)
    return (hour * 60 + minute) % _DAY_MINUTES


def _is_either_half(word: str) -> bool:
    return not word.endswith("m") and word[:1] != "0" and minute_of(word) < _NOON + 60
