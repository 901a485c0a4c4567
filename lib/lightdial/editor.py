"""Sets the time, the date and the light thresholds, on any display, with one to three buttons."""

from micropython import const
from supervisor import ticks_ms

from . import call
from .clock import day_number
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Any

    from .buttons import Button
    from .now import Now
    from .parts import Parts

_HOUR = const(0)
_MINUTE = const(1)
_YEAR = const(2)
_MONTH = const(3)
_DAY = const(4)
_UPPER = const(5)
_LOWER = const(6)

_LABELS = const("HOUR MIN YEAR MONTH DAY UPPER LOWER")
_FIRST_YEAR = const(25)  # years are counted from 2000

_HELD = const(2)  # a Button's state
_POLL_MS = const(20)
_GIVE_UP_MS = const(30_000)
_SLOW_MS = const(400)
_FAST_MS = const(150)
_FAST_AFTER_MS = const(3000)


def run(parts: Parts) -> Generator[int, None, bool]:
    """Edit on every screen, in the first one's zone. True if it set the clock."""
    now = parts.screens[0].now
    now.update()
    known = parts.clock.known
    values = [now.hour24, now.minute, now.year % 100, now.month, now.day]
    if not known:
        values = [12, 0, _FIRST_YEAR + 1, 1, 1]
    light = parts.light
    values += light[::-1]
    first = values[:]
    ms, ticks = now.second * 1000 + now.ms, ticks_ms()
    editor = _Editor(values)
    for screen in parts.screens:
        screen.show(editor)
    for button in parts.buttons:
        button.ignore(button.pressed())
    while editor.index < len(values):
        gesture = yield from _gesture(parts.buttons)
        if gesture is None:
            values[:] = first
        elif gesture == "click":
            # Leaving a changed minute starts it from zero: click on the time signal.
            if editor.index == _MINUTE and (values[_MINUTE] != first[_MINUTE] or not known):
                ms, ticks = 0, ticks_ms()
            editor.index += 1
        elif gesture == "hold":
            editor.index = max(editor.index, _UPPER) if light else editor.index
        else:
            editor.step(1 if gesture == "next" else -1)
        light[:] = values[:_DAY:-1]
        if gesture is None:
            return False
        for screen in parts.screens:
            screen.due = 0
    for screen in parts.screens:
        screen.face = screen.canvas = None  # lets this module go
    if light:
        call("journal", "save", {"light_low": light[0], "light_high": light[1]})
    if known and values[:_UPPER] == first[:_UPPER]:
        return False
    day, minute = divmod(_utc(values, now), 1440)
    parts.clock.set(day, minute * 60_000 + ms + since(ticks))
    return True


def _gesture(buttons: list[Button]) -> Generator[int, None, str | None]:
    """Wait for a gesture, or give up. Holding a side button, or the only one, repeats a step."""
    ticks = ticks_ms()
    while since(ticks) < _GIVE_UP_MS:
        yield _POLL_MS
        for button in buttons:
            gesture = button.poll()
            held = since(button.ticks) if button.state == _HELD else 0
            if held and (button.name != "click" or len(buttons) == 1):
                if held > _GIVE_UP_MS:
                    button.ignore()  # stuck
                elif since(ticks) >= (_FAST_MS if held > _FAST_AFTER_MS else _SLOW_MS):
                    return "previous" if button.name == "previous" else "next"
            elif gesture:
                return gesture
    return None


def _utc(values: list[int], now: Now) -> int:
    """The UTC minute for a local time. One that happens twice is the one with today's offset."""
    day = day_number(2000 + values[_YEAR], values[_MONTH], values[_DAY])
    local = day * 1440 + values[_HOUR] * 60 + values[_MINUTE]
    if isinstance(now.zone, int):
        return local - now.zone
    return local - now.zone(local - now.zone(now.utc))


class _Editor:
    """The fields, and the face that shows the one being changed."""

    PERIOD_MS = 125

    def __init__(self, values: list[int]) -> None:
        self.values = values
        self.index = _HOUR

    def step(self, direction: int) -> None:
        values, index = self.values, self.index
        if index == _UPPER:
            values[index] = max(values[_LOWER] + 1, min(values[index] + 8 * direction, 255))
        elif index == _LOWER:
            values[index] = max(0, min(values[index] + 8 * direction, values[_UPPER] - 1))
        else:
            start = (0, 0, _FIRST_YEAR, 1, 1)[index]
            count = (24, 60, 100 - _FIRST_YEAR, 12, self.days())[index]
            values[index] = (values[index] + direction - start) % count + start
            values[_DAY] = min(values[_DAY], self.days())

    def days(self) -> int:
        year, month = 2000 + self.values[_YEAR], self.values[_MONTH]
        return day_number(year, month + 1, 1) - day_number(year, month, 1)

    def draw(self, canvas: Any, now: Now) -> None:
        index = self.index
        value = self.values[index]
        if canvas.KIND == "text":
            number = f"{value:02}"
            room = max(canvas.width - len(number), 0)
            canvas.write(_LABELS.split()[index][: room if room < 3 else room - 1])
            canvas.write(number, room)
        elif now.ms < 875:  # the wink tells the editor from a face
            for hour in range(12):
                canvas.dot(hour * 5, 0x202020)
            if index == _UPPER:  # spreads from the top as it falls
                canvas.arc(value * 30 / 255 - 30, 30 - value * 30 / 255, 0xFFB400)
            elif index == _LOWER:  # spreads from the bottom as it rises
                canvas.arc(30 - value * 30 / 255, 30 + value * 30 / 255, 0xFFB400)
            else:
                color = (0xFF0000, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFFFF00)[index]
                if index == _HOUR and value >= 12:
                    color = 0xFF00FF
                canvas.arc(0, (value * 5 if index in (_HOUR, _MONTH) else value) % 60, color)
