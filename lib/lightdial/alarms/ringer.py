"""The task that rings the alarm and the timer, shows the sunrise, and saves each change."""

from micropython import const

from ..screen import percent_to_level
from ..tasks import NEVER_MS, Task
from .lights import Light, is_ring

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..screen import Screen
    from ..settings.model import Settings
    from .agenda import Agenda
    from .buzzer import Buzzer
    from .controls import AlarmControls
    from .sunrise import Sunrise

_QUIET = const(0)
_DAWN = const(1)
_RINGING = const(2)

_BEAT_MS = const(125)  # each second has two beeps in its first four beats, which are lit
_WAKING_MS = const(20)
_WATCH_MS = const(1000)  # the clock may be set at any time, to just before an alarm
_IDLE_MS = const(3_600_000)
_AMBER = const((255, 160, 0))
_DARK = const((0, 0, 0))


class Ringer(Task):
    NAME = "the alarm"

    def __init__(
        self,
        agenda: Agenda,
        sunrise: Sunrise,
        buzzer: Buzzer,
        controls: AlarmControls,
        config: Settings,
    ) -> None:
        self._agenda = agenda
        self._sunrise = sunrise
        self._buzzer = buzzer
        self._player = controls.player
        self._controls = controls
        self._brightness = percent_to_level(config.brightness)
        self._is_limited = bool(config.current_limit_ma)
        self._has_zero = config.hours == 24 and config.face_values.get("LEADING_ZERO", True)
        self._state = _QUIET
        self._lights: list[Light] = []
        self._lit: bool | None = None  # which half of a flash is showing
        agenda.watcher, controls.alarm = self, agenda.alarm

    def step(self) -> int:
        bell_ms = self._agenda.due_ms()
        dawn_ms = self._sunrise.due_ms()
        if self._agenda.unsaved:
            self._agenda.save()
        is_quiet = bell_ms > 0 and (dawn_ms > 0 or self._player.lent)
        self._controls.demand_light(not is_quiet)
        if is_quiet:
            self._enter(_QUIET)
            if (
                bell_ms == NEVER_MS
                and self._agenda.clock.known
                and not self._agenda.stopwatch.running
            ):
                return _IDLE_MS
            return min(bell_ms, _WATCH_MS)
        if not self._player.awake:  # sleep first has to power the LEDs
            return _WAKING_MS
        self._enter(_DAWN if bell_ms > 0 else _RINGING)
        if self._state == _RINGING:
            return self._ring()
        for light in self._lights:
            light.shine(self._sunrise.color(), "")
        return min(bell_ms, _WATCH_MS)

    def due_ms(self) -> int:
        return min(self._agenda.due_ms(), self._sunrise.due_ms())

    def stop(self) -> None:
        self._enter(_QUIET)
        self._agenda.save()

    def _enter(self, state: int) -> None:
        if state == self._state:
            return
        self._state, self._lit = state, None
        self._buzzer.sound(False)
        self._controls.divert(None if state == _QUIET else self._take)
        for light in self._lights:
            light.give_back()
        self._lights.clear()
        for screen in self._player.screens:
            if state == _RINGING or (state == _DAWN and is_ring(screen)):
                self._lights.append(Light(screen, self._brightness, self._is_limited))
        self._player.redraw()

    def _ring(self) -> int:
        ms = self._agenda.clock.ms % 1000
        beat = ms // _BEAT_MS
        self._buzzer.sound(beat in (0, 2))
        lit = beat < 4
        if lit != self._lit:
            self._lit = lit
            for light, screen in zip(self._lights, self._player.screens):
                light.shine(_AMBER if lit else _DARK, self._text(screen) if lit else "")
        return _BEAT_MS - ms % _BEAT_MS

    def _text(self, screen: Screen) -> str:
        if self._agenda.alarm.bell_ms() > 0:
            return " 0:00"
        now = screen.now
        now.update()
        return ("%02d:%02d" if self._has_zero else "%2d:%02d") % (now.hour, now.minute)

    def _take(self, gesture: str) -> None:
        alarm, timer = self._agenda.alarm, self._agenda.timer
        if self._state == _DAWN:
            self._sunrise.dismiss()
        if timer.bell_ms() <= 0:
            timer.clear()
        if alarm.bell_ms() <= 0:
            if gesture == "hold":
                alarm.stop()
            else:
                alarm.snooze()
        self.wait_ms = 0
