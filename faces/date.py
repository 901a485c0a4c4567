"""Weekday, day, month and year: as many as fit, and the rest in turn.

Settings: DATE_ORDER, which is "day-first" or "month-first".
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
PERIOD_MS = 1000
SETTINGS = {"DATE_ORDER": "day-first"}

_WEEKDAYS = "MON TUE WED THU FRI SAT SUN"
_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"


def draw(text: Text, now: Now) -> None:
    pages = [_WEEKDAYS.split()[now.weekday]]
    words = [str(now.day), str(now.year)]
    words.insert(1 if SETTINGS["DATE_ORDER"] == "day-first" else 0, _MONTHS.split()[now.month - 1])
    for word in words:
        if len(pages[-1]) + 1 + len(word) <= text.width:
            pages[-1] += " " + word
        else:
            pages.append(word)
    text.center(pages[now.second // 3 % len(pages)])
