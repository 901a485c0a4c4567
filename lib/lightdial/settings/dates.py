"""Reads COUNTDOWN, a date as people write one, and rewrites it as "Dec 25" or "Dec 25 2027"."""

from micropython import const

from ..timekeeping.calendar import date, day_number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_MONTHS = const(
    "January February March April May June July August September October November December"
)
_FILLERS = ("st", "nd", "rd", "th", "of", "the")
_LEAP_YEAR = const(2000)


def read_countdown(draft: Draft) -> None:
    """A date that could be either of two is refused, unless DATE_ORDER says which."""
    text = draft.values["COUNTDOWN"]
    written = draft.entry("DATE_ORDER")[0] and draft.get("DATE_ORDER")
    meanings = _meanings(text, written or "")
    draft.values["COUNTDOWN"] = meanings[0] if len(meanings) == 1 else None
    if len(meanings) != 1:
        cure = '" or "'.join(meanings or ("25 Dec", "2027-06-21"))
        draft.complain("COUNTDOWN", f'COUNTDOWN cannot be "{text}". Try "{cure}".')


def _meanings(text: str, order: str) -> list[str]:
    words = [word for word in _words(text) if word not in _FILLERS]
    year = ""
    if len(words) == 3:
        is_year_first = words[0].isdigit() and len(words[0]) == 4
        year = words.pop(0 if is_year_first else 2)
        order = "month-first" if is_year_first else order
    if len(words) != 2 or (year and not (year.isdigit() and 1970 <= int(year) <= 2099)):
        return []
    by_order = {
        "month-first": _date(words[0], words[1], year),
        "day-first": _date(words[1], words[0], year),
    }
    if by_order.get(order):
        return [by_order[order]]
    return sorted(set(by_order.values()) - {""})


def _date(month: str, day: str, year: str) -> str:
    """Empty if there is no such day."""
    for number, name in enumerate(_MONTHS.split(), 1):
        is_named = len(month) > 2 and name.lower().startswith(month)
        if (is_named or month.lstrip("0") == str(number)) and day.isdigit() and len(day) < 3:
            wanted = int(year or _LEAP_YEAR), number, int(day)
            if date(day_number(*wanted)) == wanted:
                return f"{name[:3]} {int(day)} {year}".strip()
    return ""


def _words(text: str) -> list[str]:
    """Runs of digits, and runs of lower-case letters."""
    spaced = ""
    for char in text.lower():
        if char in "-/.,":
            char = " "
        elif char.isdigit() != spaced[-1:].isdigit():
            spaced += " "
        spaced += char
    return spaced.split()
