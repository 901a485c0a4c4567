"""Sets the time, the date and the light thresholds, on any display, with one to three buttons."""

from micropython import const
from supervisor import ticks_ms

from ..tasks import since
from ..timekeeping.calendar import day_number
from .buttons import HELD

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Generator

    from ..canvas.ring import Ring
    from ..canvas.text import Text
    from ..interfaces import Activity
    from ..now import Now
    from .buttons import Button
    from .controls import Controls

_HOUR = const(0)
_MINUTE = const(1)
_YEAR = const(2)
_MONTH = const(3)
_DAY = const(4)
_UPPER = const(5)
_LOWER = const(6)
_DONE = const(7)

_LABELS = const("HOUR MIN YEAR MONTH DAY UPPER LOWER")
# For seven segments, two characters each: Hr, a wide m, Yr, a wide M, dA, UP and Lo.
_SHAPES = const(b"\x37\x05\x15\x11\x3b\x05\x66\x72\x3d\x77\x3e\x67\x0e\x1d")
_FIRST_YEAR = const(25)  # years are counted from 2000

_POLL_MS = const(20)
_GIVE_UP_MS = const(30_000)
_SLOW_MS = const(400)
_FAST_MS = const(150)
_FAST_AFTER_MS = const(3000)


def edit(controls: Controls) -> Activity:
    """Edit on every screen, in the first one's zone, and leave a new time in `controls.entered`."""
    buttons, player, dimmer = controls.buttons, controls.player, controls.dimmer
    sensor = dimmer.sensor if dimmer else None
    fields = _Fields(player.screens[0].now, sensor.thresholds if sensor else [])
    player.lend(fields)
    for button in buttons:
        button.ignore(button.pressed())
    gesture: str | None = "click"
    while gesture and fields.index < len(fields.values):
        gesture = yield from _gesture(buttons)
        fields.take(gesture)
        if sensor:  # the thresholds act as they are changed
            sensor.thresholds = (fields.values if gesture else fields.first)[:_DAY:-1]
        player.redraw()
    fields.index = _DONE
    time = fields.values = (fields.values if gesture else fields.first)[:_UPPER]
    if gesture and (time != fields.first[:_UPPER] or not player.clock.known):
        controls.entered = time, fields.ms, fields.ticks
    if sensor:
        sensor.unsaved = True


def _gesture(buttons: list[Button]) -> Generator[int, None, str | None]:
    """Wait for a gesture, or give up. Holding a side button, or the only one, repeats a step."""
    ticks = ticks_ms()
    while since(ticks) < _GIVE_UP_MS:
        yield _POLL_MS
        for button in buttons:
            gesture = button.poll()
            held = since(button.ticks) if button.state == HELD else 0
            if held and (button.name != "click" or len(buttons) == 1):
                if held > _GIVE_UP_MS:
                    button.ignore()  # stuck
                elif since(ticks) >= (_FAST_MS if held > _FAST_AFTER_MS else _SLOW_MS):
                    return "previous" if button.name == "previous" else "next"
            elif gesture:
                return gesture
    return None


class _Fields:
    """The values being entered, and the face that shows the one being changed."""

    def __init__(self, now: Now, thresholds: list[int]) -> None:
        now.update()
        self.known = now.clock.known
        time = [now.hour24, now.minute, now.year % 100, now.month, now.day]
        self.values = (time if self.known else [12, 0, _FIRST_YEAR + 1, 1, 1]) + thresholds[::-1]
        self.first = self.values[:]
        self.index = _HOUR
        self.ms = now.second * 1000 + now.ms  # into the minute, at `ticks`
        self.ticks = ticks_ms()

    def take(self, gesture: str | None) -> None:
        if gesture == "click":
            # Leaving a changed minute starts it from zero: click on the time signal.
            changed = self.values[_MINUTE] != self.first[_MINUTE] or not self.known
            if self.index == _MINUTE and changed:
                self.ms, self.ticks = 0, ticks_ms()
            self.index += 1
        elif gesture == "hold":
            if self.known and self.index < _UPPER < len(self.values):
                self.index = _UPPER
        elif gesture:
            self._count(1 if gesture == "next" else -1)

    def draw(self, canvas: Ring | Text, now: Now) -> int:
        if self.index == _DONE:  # seen only while a drive that falters holds up the next face
            self._draw_time(canvas, now.hours)
            return 125
        value = self.values[self.index]
        if canvas.KIND == "text":
            number = "%02d" % value
            room = max(canvas.width - len(number), 0)
            if canvas.is_seven_segment:
                for place in range(2):
                    canvas.segments(place, _SHAPES[2 * self.index + place])
            else:
                canvas.write(_LABELS.split()[self.index][: room if room < 3 else room - 1])
            canvas.write(number, room)
        elif now.ms < 875:  # the wink tells the editor from a face
            _draw_arc(canvas, self.index, value)
        return 125

    def _draw_time(self, canvas: Ring | Text, hours: int) -> None:
        """The time that was entered, which the clock may have yet to be given."""
        minute = self.values[_MINUTE] + (self.ms + since(self.ticks)) // 60_000
        hour, minute = (self.values[_HOUR] + minute // 60) % hours, minute % 60
        if canvas.KIND == "text":
            canvas.write("%2d:%02d" % (hour or hours % 24, minute))
        else:
            canvas.arc(hour % 12 * 5, hour % 12 * 5, 0x0000FF)
            canvas.arc(minute, minute, 0xFF0000)

    def _count(self, direction: int) -> None:
        values, index = self.values, self.index
        if index == _UPPER:
            values[index] = max(values[_LOWER] + 1, min(values[index] + 8 * direction, 255))
        elif index == _LOWER:
            values[index] = max(0, min(values[index] + 8 * direction, values[_UPPER] - 1))
        else:
            start = (0, 0, _FIRST_YEAR, 1, 1)[index]
            count = (24, 60, 100 - _FIRST_YEAR, 12, self._days())[index]
            values[index] = (values[index] + direction - start) % count + start
            values[_DAY] = min(values[_DAY], self._days())

    def _days(self) -> int:
        year, month = 2000 + self.values[_YEAR], self.values[_MONTH]
        return day_number(year, month + 1, 1) - day_number(year, month, 1)


def _draw_arc(ring: Ring, index: int, value: int) -> None:
    for hour in range(12):
        ring.arc(hour * 5, hour * 5, 0x202020)
    if index == _UPPER:  # spreads from the top as it falls
        ring.arc(value * 30 / 255 - 30, 30 - value * 30 / 255, 0xFFB400)
    elif index == _LOWER:  # spreads from the bottom as it rises
        ring.arc(30 - value * 30 / 255, 30 + value * 30 / 255, 0xFFB400)
    else:
        color = (0xFF0000, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFFFF00)[index]
        if index == _HOUR and value >= 12:
            color = 0xFF00FF
        ring.arc(0, (value * 5 if index in (_HOUR, _MONTH) else value) % 60, color)
