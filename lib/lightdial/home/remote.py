"""What can be set from afar: the state of each control, and the commands that change it."""

from micropython import const

from ..plugins.choice import save_choice
from .saver import Saver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms.agenda import Agenda
    from .lamp import Lamp

_SWITCH = ("OFF", "ON")


class Remote:
    """`faces` are those that can be chosen, each with its canvas if that is known.

    `first_alarm` is the minute of the day of the first time in ALARM, if there is one.
    """

    def __init__(
        self, lamp: Lamp, agenda: Agenda, faces: dict[str, str | None], first_alarm: int | None
    ) -> None:
        self._lamp = lamp
        self._agenda = agenda
        self._faces = faces
        self._first_alarm = first_alarm
        self._screen = lamp.player.screens[0]  # the one whose face is reported
        self.kept_saver = Saver(lamp.kept.save)
        self.face_saver = Saver(lambda: save_choice(lamp.player.playlist))
        self.agenda_saver = Saver(agenda.save)

    def state(self) -> dict[str, object]:
        """By name. The alarm and the timer have none until the time is known."""
        kept, agenda, names = self._lamp.kept, self._agenda, self._lamp.player.playlist.names
        state: dict[str, object] = {"display": _SWITCH[kept.is_on], "brightness": kept.percent}
        if names:
            state["face"] = names[self._screen.index]
        if agenda.clock.known:
            state["alarm"] = _SWITCH[agenda.alarm.mode != "off"]
            state["alarm_time"] = "%02d:%02d" % self._alarm_time()
            state["timer"] = _SWITCH[agenda.timer.running]
            state["timer_minutes"] = kept.minutes
        return state

    def obey(self, name: str, text: str) -> None:
        """Raises ValueError for a name that has no state, or a text that it cannot take."""
        if name not in self.state():
            raise ValueError
        if name == "display":
            self._lamp.switch(_is_on(text))
            self.kept_saver.is_owed = True
        elif name == "brightness":
            percent = _number(text, 0, 100)
            self._lamp.kept.percent = percent or self._lamp.kept.percent
            self.obey("display", _SWITCH[percent > 0])
        elif name == "face":
            self._choose_face(text)
        else:
            agenda = self._agenda
            agenda.update()
            unsaved = agenda.unsaved
            (self._set_alarm if name.startswith("alarm") else self._set_timer)(name, text)
            self.agenda_saver.is_owed |= agenda.unsaved
            agenda.unsaved = unsaved  # or the ringer would save it at once

    def _choose_face(self, name: str) -> None:
        if name not in self._faces:
            raise ValueError
        player = self._lamp.player
        index, kind = player.playlist.names.index(name), self._faces[name]
        for screen in reversed(player.screens):
            if not kind or kind in screen.display.KINDS:
                self._screen = screen
                if screen.index != index:
                    screen.index = index
                    screen.outdated = self.face_saver.is_owed = True
        player.redraw()

    def _alarm_time(self) -> tuple[int, int]:
        """The next one, or the one that switching on would bring."""
        alarm = self._agenda.alarm
        if alarm.next:
            return alarm.next[1:]
        first = None if self._lamp.kept.alarm_was_set else self._first_alarm
        return divmod(alarm.minute if first is None else first, 60)

    def _set_alarm(self, name: str, text: str) -> None:
        alarm, kept = self._agenda.alarm, self._lamp.kept
        mode, minute = alarm.mode, alarm.minute
        if name == "alarm_time" and text.lower() == "auto":
            mode = "auto"
        elif name == "alarm_time":
            mode, minute = "set", _minute_of_day(text)
        elif not _is_on(text):
            mode = "off"
        elif mode == "off":
            mode = "set" if kept.alarm_was_set or self._first_alarm is None else "auto"
        if (mode, minute) != (alarm.mode, alarm.minute):  # setting it again would end a snooze
            if mode == "off":
                kept.alarm_was_set, self.kept_saver.is_owed = alarm.mode == "set", True
            alarm.set(mode, minute)

    def _set_timer(self, name: str, text: str) -> None:
        timer, kept, player = self._agenda.timer, self._lamp.kept, self._lamp.player
        if name == "timer":
            (timer.start if _is_on(text) else timer.clear)()
            return
        minutes = _number(text, 1, 99)
        if minutes != kept.minutes:
            timer.clear()
            timer.length_ms = 60_000 * minutes
            kept.minutes = player.playlist.values["TIMER_MINUTES"] = minutes
            self.kept_saver.is_owed = True
            for screen in player.screens:
                screen.outdated |= "TIMER_MINUTES" in getattr(screen.face, "SETTINGS", ())


def _is_on(text: str) -> bool:
    return bool(_SWITCH.index(text.upper()))


def _number(text: str, least: int, most: int) -> int:
    """Home Assistant may write a whole number as "5.0"."""
    value = float(text)
    if not least <= value <= most:
        raise ValueError
    return round(value)


def _minute_of_day(text: str) -> int:
    """From "7:30" or "07:30:00"."""
    parts = [int(part) for part in text.split(":")]
    if not (2 <= len(parts) <= 3 and 0 <= parts[0] < 24 and 0 <= parts[1] < 60):
        raise ValueError
    return 60 * parts[0] + parts[1]
