"""The time slides in, stays, and slides out. Then weekday, date and battery pass in one line.

After trueDKstudent's HDSP-2000 watch. Settings: DATE_ORDER.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
PERIOD_MS = 25
SETTINGS = {"DATE_ORDER": "day-first", "LEADING_ZERO": True}

_WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_MONTHS = "January February March April May June July August September October November December"
_SLIDE_MS = 125  # for each character
_STAY_MS = 3000
_LINE_MS = 200
_ASLEEP_MS = 500  # no frame for this long: the clock has just woken, so start with the time

_start = _last = -1


def draw(text: Text, now: Now) -> None:
    global _start, _last
    if _last < 0 or now.since(_last) > _ASLEEP_MS:
        _start = now.stamp
    _last = now.stamp
    ms = now.since(_start)

    time = f"{now.hour:02}" if now.hours == 24 and SETTINGS["LEADING_ZERO"] else f"{now.hour:2}"
    time += f":{now.minute:02}"
    if text.width >= 8:
        time += f":{now.second:02}"
    rest = max(text.width - len(time), 0) // 2
    in_ms = (text.width - 1 - rest) * _SLIDE_MS
    out_ms = in_ms + _STAY_MS
    line_ms = out_ms + (rest + len(time)) * _SLIDE_MS
    if ms < out_ms:
        text.write(time, max(text.width - 1 - ms // _SLIDE_MS, rest))
    elif ms < line_ms:
        text.write(time, rest - 1 - (ms - out_ms) // _SLIDE_MS)
    else:
        line = _line(now)
        place = text.width - 1 - (ms - line_ms) // _LINE_MS
        text.write(line, place)
        if place < -len(line):
            _start = now.stamp


def _line(now: Now) -> str:
    month = _MONTHS.split()[now.month - 1]
    date = f"{now.day} {month}" if SETTINGS["DATE_ORDER"] == "day-first" else f"{month} {now.day}"
    line = f"{_WEEKDAYS.split()[now.weekday]} {date} {now.year}"
    return line if now.battery is None else f"{line} {now.battery}%"
