"""Two pips on the hour."""

from micropython import const

from ..tasks import Task
from ..timekeeping.zones import offset

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..power.dimmer import Dimmer
    from .agenda import Agenda
    from .buzzer import Buzzer

_PIP_MS = const(80)
_EDGES = const(4)  # on, off, on and off
_LATEST_MS = const(3000)  # into the hour


class Chime(Task):
    """Silent at night, and while the alarm or the timer rings."""

    NAME = "the chime"
    WORTH_A_RESTART = False

    def __init__(self, agenda: Agenda, buzzer: Buzzer, dimmer: Dimmer | None) -> None:
        self._agenda = agenda
        self._buzzer = buzzer
        self._dimmer = dimmer
        self._seen = agenda.clock.update()  # so that a reload on the hour does not chime again
        self._edges = 0  # that are still to come

    def due_ms(self) -> int:
        """The ms until the hour, or 0 while it is being struck."""
        clock = self._agenda.clock
        utc = clock.update()
        past_ms = (utc + offset(self._agenda.zone, utc)) % 60 * 60_000 + clock.ms % 60_000
        return 0 if past_ms < _LATEST_MS else 3_600_000 - past_ms

    def step(self) -> int:
        clock = self._agenda.clock
        utc = clock.update()
        if utc != self._seen:
            self._seen = utc
            if clock.known and not self.due_ms() and self._is_welcome():
                self._edges = _EDGES
        if not self._edges:
            return 1000 - clock.ms % 1000
        self._edges -= 1
        self._buzzer.sound(bool(self._edges % 2))
        return _PIP_MS

    def _is_welcome(self) -> bool:
        return self._agenda.due_ms() > 0 and not (self._dimmer and self._dimmer.is_night())
