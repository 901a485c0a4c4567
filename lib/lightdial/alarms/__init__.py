"""The alarm, the timer and the stopwatch. Only this file is imported before the first frame."""

from micropython import const

from ..now import Now

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..bus import Bus
    from ..settings.model import DisplaySettings, Settings
    from ..timekeeping.clock import Clock
    from .agenda import Agenda
    from .alarm import Alarm
    from .counters import Stopwatch, Timer


class Alarms:
    """Makes the agenda when it is first asked for, which few faces do in their first frame."""

    def __init__(self, config: Settings, clock: Clock) -> None:
        self.config = config
        self.clock = clock
        self._agenda: Agenda | None = None

    def agenda(self) -> Agenda:
        """The one agenda, brought up to date."""
        if not self._agenda:
            from .agenda import Agenda

            self._agenda = Agenda(self.config, self.clock)
        self._agenda.update()
        return self._agenda


class FullNow(Now):
    """Adds `alarm`, `timer` and `stopwatch`, which docs/alarms.md describes."""

    alarm: Alarm
    timer: Timer
    stopwatch: Stopwatch

    def __init__(self, alarms: Alarms, display: DisplaySettings, bus: Bus | None) -> None:
        self._made_from = alarms, display, bus
        super().__init__(alarms.clock, display.zone, alarms.config.hours, display.label, bus)

    def afresh(self) -> "FullNow":
        """Another, without whatever a face has done to this one."""
        return FullNow(*self._made_from)

    def __getattr__(self, name: str) -> object:
        # Properties would slow every write to a field, and each frame makes several.
        if name not in ("alarm", "timer", "stopwatch"):
            raise AttributeError("now has no " + name)
        return getattr(self._made_from[0].agenda(), name)
