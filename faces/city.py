"""A place's name, then its time: for a world clock. Where there is room, both show at once.

The name is the display's LABEL, or else its time zone's city. A long one slides past. Settings:
AM_PM and LEADING_ZERO, as for `digits`.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
SETTINGS = {"AM_PM": False, "LEADING_ZERO": True}

_TURN_MS = 10_000
_PAUSE_MS = 1000  # at each end of the name
_SLIDE_MS = 250  # for each character


def draw(text: Text, now: Now) -> int:
    label, line = now.label, _time(text, now)
    ms = (now.second * 1000 + now.ms) % _TURN_MS
    hidden = min(max(len(label) - text.width, 0), 16)  # any more would leave the time no turn
    if len(label) + 1 + len(line) <= text.width:
        line = f"{label} {line}"
    elif label and ms < 2 * _PAUSE_MS + hidden * _SLIDE_MS:
        slid = max(0, min((ms - _PAUSE_MS) // _SLIDE_MS, hidden))
        text.center(label[slid : slid + text.width])
        return _SLIDE_MS
    elif text.width < 6 and SETTINGS["AM_PM"] and now.hours == 12 and now.hour24 >= 12:
        text.dots("E")
    text.center(line)
    return 1000


def _time(text: Text, now: Now) -> str:
    line = f"{now.hour:02}" if now.hours == 24 and SETTINGS["LEADING_ZERO"] else f"{now.hour:2}"
    if text.width < 4:  # the hours, then the minutes
        return f"{now.minute:02}" if now.second % 4 > 1 else line
    line += f":{now.minute:02}"
    if text.width >= 6 and SETTINGS["AM_PM"] and now.hours == 12:
        line += "AM" if now.hour24 < 12 else "PM"
    return line
