"""The alarm, the timer and the stopwatch. Only this file is imported before the first frame."""

from micropython import const

from ..now import Now
from ..timekeeping.calendar import day_number
from ..timekeeping.zones import offset

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..bus import Bus
    from ..data import Data
    from ..interfaces import SunHeight
    from ..settings.model import DisplaySettings, Settings
    from ..timekeeping.clock import Clock
    from .agenda import Agenda
    from .alarm import Alarm
    from .counters import Stopwatch, Timer

# One string, since a board would keep seven names for good.
_OF_THE_SKY = const(" latitude sunrise sunset solar_noon sun_height moon_phase moon_height ")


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
    """Adds the fields that are worked out only when a face asks: see docs/faces.md."""

    alarm: Alarm
    timer: Timer
    stopwatch: Stopwatch
    data: Data
    day_number: int
    utc_offset: int
    latitude: float | None
    sunrise: int | None
    sunset: int | None
    solar_noon: int
    moon_phase: float
    moon_height: float
    sun_height: SunHeight

    def __init__(self, alarms: Alarms, display: DisplaySettings, bus: Bus | None) -> None:
        self._made_from = alarms, display, bus
        super().__init__(alarms.clock, display.zone, alarms.config.hours, display.label, bus)
        has_zero = alarms.config.face_values.get("LEADING_ZERO", True)
        self.leading_zero = self.hours == 24 and bool(has_zero)

    def afresh(self) -> "FullNow":
        """Another, without whatever a face has done to this one."""
        return FullNow(*self._made_from)

    def __getattr__(self, name: str) -> object:
        # Properties would slow every write to a field, and each frame makes several.
        if name in ("alarm", "timer", "stopwatch"):
            return getattr(self._made_from[0].agenda(), name)
        if name == "data":
            from ..data import data

            return data
        if name == "day_number":
            return day_number(self.year, self.month, self.day)
        if name == "utc_offset":
            return offset(self.zone, self.utc)
        if " " + name + " " in _OF_THE_SKY:
            from ..timekeeping.sky import sky_of

            config = self._made_from[0].config
            return getattr(sky_of(self, config.latitude, config.longitude), name)
        raise AttributeError("now has no " + name)
