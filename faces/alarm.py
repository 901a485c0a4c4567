"""The next alarm. To change it, hold: then a click changes what blinks, and a hold moves on.

Choose OFF, AUTO for the times in ALARM, or SET for a time of your own, every day. SKIP leaves
out the next alarm only.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.text import Text

FULL_ONLY = True
CANVAS = "text"
PERIOD_MS = 250
SETTINGS = {"LEADING_ZERO": True}

_WEEKDAYS = "MON TUE WED THU FRI SAT SUN"
_PAGE_MS = 1500
_GIVE_UP_MS = 30_000
_MODE, _HOUR, _TENS, _ONES = range(4)

_values: list[int] = []  # one for each of those, while they are being changed
_field = _MODE
_touched: int | None = None  # the stamp of the last press, or of the first frame


def draw(text: Text, now: FullNow) -> None:
    global _touched
    _touched = now.stamp if _touched is None else _touched
    shown_ms = now.since(_touched)
    if shown_ms > _GIVE_UP_MS:
        _values.clear()
    if _values:
        line = _entry(text.width, now, shown_ms % 1000 >= 750)
    else:
        pages = _pages(text.width, now)
        line = pages[shown_ms // _PAGE_MS % len(pages)]
    text.write(line, max(text.width - len(line), 0) // 2)


def on_button(gesture: str, now: FullNow) -> bool:
    global _field, _touched
    alarm = now.alarm
    _touched = now.stamp
    if not _values:
        if gesture != "hold":
            return False
        hour, minute = alarm.next[1:] if alarm.next else divmod(alarm.minute, 60)
        _values.extend((alarm.modes.index(alarm.mode), hour, minute // 10, minute % 10))
        _field = _MODE
    elif gesture != "hold":
        count = (len(_choices(now)), 24, 6, 10)[_field]
        _values[_field] = (_values[_field] + (-1 if gesture == "previous" else 1)) % count
    elif _choice(now) == "set" and _field < _ONES:
        _field += 1
    else:
        if _choice(now) == "skip":
            alarm.skip()
        else:
            alarm.set(_choice(now), _values[_HOUR] * 60 + _values[_TENS] * 10 + _values[_ONES])
        _values.clear()
    return True


def _choices(now: FullNow) -> tuple[str, ...]:
    return now.alarm.modes + (("skip",) if now.alarm.next else ())


def _choice(now: FullNow) -> str:
    return (now.alarm.modes + ("skip",))[_values[_MODE]]


def _pages(width: int, now: FullNow) -> list[str]:
    """As many words as fit, and the rest in turn."""
    alarm = now.alarm
    if alarm.snoozed or not alarm.next:
        words = ["AL", "NAP" if alarm.snoozed else "OFF"]
    else:
        weekday, hour, minute = alarm.next
        shown = hour if now.hours == 24 else (hour - 1) % 12 + 1
        time = f"{shown:02}" if now.hours == 24 and SETTINGS["LEADING_ZERO"] else f"{shown:2}"
        time += f":{minute:02}"
        words = ["SKIP" if alarm.is_skipping else "AL"] + (time.split(":") if width < 4 else [time])
        if now.hours == 12:
            words.append("AM" if hour < 12 else "PM")
        words.append(_WEEKDAYS.split()[weekday])
    pages = words[:1]
    for word in words[1:]:
        if len(pages[-1]) + 1 + len(word.strip()) <= width:
            pages[-1] += " " + word.strip()
        else:
            pages.append(word)
    return pages


def _entry(width: int, now: FullNow, wink: bool) -> str:
    """The time is entered in 24 hours, as in the editor."""
    if _field == _MODE:
        return "" if wink else _choice(now).upper()
    parts = [f"{_values[_HOUR]:02}", str(_values[_TENS]), str(_values[_ONES])]
    if wink:
        parts[_field - _HOUR] = " " * len(parts[_field - _HOUR])
    hour, minute = parts[0], parts[1] + parts[2]
    if width < 4:
        return hour if _field == _HOUR else minute
    return hour + ":" + minute
