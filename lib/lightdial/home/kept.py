"""The journal's record of what has been set from afar and has no other record."""

from micropython import const

from ..storage.journal import HOME, PAYLOAD_BYTES, read, write

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..settings.model import Settings

_TIMER_MINUTES = const(5)  # as in faces/timer.py
_USED_BYTES = const(6)  # docs/stored-formats.md has the layout


class Kept:
    """Each value holds until its setting is edited. The timer's length goes into `config`."""

    def __init__(self, config: Settings) -> None:
        minutes = config.face_values.get("TIMER_MINUTES")
        self.is_on = True
        self.percent = self._percent_setting = config.brightness
        self.minutes = minutes if isinstance(minutes, int) else _TIMER_MINUTES
        self._minutes_setting = self.minutes
        self.alarm_was_set = False  # when it was switched off, and not following ALARM
        record = read(HOME)
        if record:
            if record[0] == self.percent:
                self.percent, self.is_on = record[1], bool(record[2])
            if record[3] == self.minutes != record[4]:
                self.minutes = config.face_values["TIMER_MINUTES"] = record[4]
            self.alarm_was_set = bool(record[5])
            self.save()  # so that undoing an edit brings nothing back

    def save(self) -> None:
        """Write the record, unless it is there already."""
        display = self._percent_setting, self.percent, self.is_on
        rest = self._minutes_setting, self.minutes, self.alarm_was_set
        write(HOME, bytes(display + rest) + bytes(PAYLOAD_BYTES - _USED_BYTES))
