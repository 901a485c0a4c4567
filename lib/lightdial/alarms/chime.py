"""Two pips on the hour, and perhaps one at half past."""

from micropython import const

from ..tasks import Task
from ..timekeeping.zones import offset

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..power.dimmer import Dimmer
    from .agenda import Agenda
    from .buzzer import Buzzer

_PIP_MS = const(80)
_LATEST_MS = const(3000)  # past its time


class Chime(Task):
    """Silent at night, and while the alarm or the timer rings."""

    NAME = "the chime"
    WORTH_A_RESTART = False

    def __init__(
        self, agenda: Agenda, buzzer: Buzzer, dimmer: Dimmer | None, has_halves: bool
    ) -> None:
        self._every_minutes = 30 if has_halves else 60
        self._agenda = agenda
        self._buzzer = buzzer
        self._dimmer = dimmer
        self._seen = agenda.clock.update()  # so that a reload on the hour does not chime again
        self._edges = 0  # that are still to come: each pip has two

    def due_ms(self) -> int:
        """The ms until the next chime, or 0 while one is being struck."""
        past_ms = self._minute() % self._every_minutes * 60_000 + self._agenda.clock.ms % 60_000
        return 0 if past_ms < _LATEST_MS else self._every_minutes * 60_000 - past_ms

    def step(self) -> int:
        clock = self._agenda.clock
        utc = clock.update()
        if utc != self._seen:
            self._seen = utc
            if clock.known and not self.due_ms() and self._is_welcome():
                self._edges = 2 if self._minute() else 4
        if not self._edges:
            return 1000 - clock.ms % 1000
        self._edges -= 1
        self._buzzer.sound(bool(self._edges % 2))
        return _PIP_MS

    def _minute(self) -> int:
        utc = self._agenda.clock.update()
        return (utc + offset(self._agenda.zone, utc)) % 60

    def _is_welcome(self) -> bool:
        return self._agenda.due_ms() > 0 and not (self._dimmer and self._dimmer.is_night())
