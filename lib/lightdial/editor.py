"""Sets the time, the date and the light thresholds, on any display, with one to three buttons."""

from micropython import const
from supervisor import ticks_ms

from .clock import day_number
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Any

    from .buttons import Button
    from .now import Now
    from .parts import Parts
    from .setter import Entry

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


def run(parts: Parts) -> Generator[int, None, Entry | None]:
    """Edit on every screen, in the first one's zone. Returns what was entered, for `setter`."""
    now = parts.screens[0].now
    now.update()
    known = parts.clock.known
    values = [now.hour24, now.minute, now.year % 100, now.month, now.day]
    if not known:
        values = [12, 0, _FIRST_YEAR + 1, 1, 1]
    values += parts.light[::-1]
    first = values[:]
    ms, ticks = now.second * 1000 + now.ms, ticks_ms()
    editor = _Editor(parts, values)
    gesture: str | None = "click"
    while gesture and editor.index < len(values):
        gesture = yield from _gesture(parts.buttons)
        # Leaving a changed minute starts it from zero: click on the time signal.
        leaving = gesture == "click" and editor.index == _MINUTE
        if leaving and (values[_MINUTE] != first[_MINUTE] or not known):
            ms, ticks = 0, ticks_ms()
        if known or gesture != "hold":  # an unset time cannot be skipped
            editor.take(gesture)
        parts.light[:] = (values if gesture else first)[:_DAY:-1]
        for screen in parts.screens:
            screen.due = 0
    for screen in parts.screens:
        screen.face = screen.canvas = None
    del editor  # a finished generator keeps its locals
    if not gesture:
        return None
    return values[:_UPPER] if values[:_UPPER] != first[:_UPPER] or not known else [], ms, ticks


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


class _Editor:
    """The fields, and the face that shows the one being changed."""

    PERIOD_MS = 125

    def __init__(self, parts: Parts, values: list[int]) -> None:
        self.values = values
        self.index = _HOUR
        for screen in parts.screens:
            screen.show(self)
        for button in parts.buttons:
            button.ignore(button.pressed())

    def take(self, gesture: str | None) -> None:
        if gesture == "click":
            self.index += 1
        elif gesture == "hold":
            if self.index < _UPPER < len(self.values):
                self.index = _UPPER
        elif gesture:
            self.step(1 if gesture == "next" else -1)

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
