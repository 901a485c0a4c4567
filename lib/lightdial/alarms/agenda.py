"""All that is counted or waited for, and the journal's record of it."""

import struct

from micropython import const

from ..storage.journal import ALARM, read, write
from ..timekeeping.clock import STAMP_WRAP_MS
from .alarm import LATEST_MS, Alarm
from .counters import Stopwatch, Timer

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..settings.model import Settings
    from ..tasks import Task
    from ..timekeeping.clock import Clock

_FORMAT = const("<HHihii")  # docs/stored-formats.md has the layout
_RING_MS = const(5 * 60_000)
_TIMER_MINUTES = const(5)  # as in faces/timer.py


class Agenda:
    """Until the time is known, nothing is restored and nothing is due."""

    def __init__(self, config: Settings, clock: Clock) -> None:
        self.clock = clock
        self.zone = config.displays[0].zone if config.displays else config.timezone[0]
        self.unsaved = False
        self.watcher: Task | None = None  # which is called at once after each change
        minutes = config.face_values.get("TIMER_MINUTES")
        length_ms = 60_000 * (minutes if isinstance(minutes, int) else _TIMER_MINUTES)
        snooze_ms = 60_000 * config.snooze_minutes
        self.alarm = Alarm(clock, self.zone, config.alarm, snooze_ms, self._changed)
        self.timer = Timer(clock, self._changed, length_ms)
        self.stopwatch = Stopwatch(clock, self._changed)
        self._saved: bytes | None = None
        self._jumps = clock.jumps
        self._restored: int | None = None  # the stamp at which it was, for the first few minutes

    def update(self) -> None:
        """Catch up with the clock."""
        clock = self.clock
        utc = clock.update()
        if clock.known:
            if self._saved is None:
                self._restore()
            self.alarm.update(utc)
        if clock.jumps != self._jumps:  # the record has each count as a time of day
            self._jumps = clock.jumps
            self._changed()
        # What rings late, after a power cut, still gets its full time.
        if self._restored is None or (clock.stamp - self._restored) % STAMP_WRAP_MS >= _RING_MS:
            self._restored = None
            self._give_up(_RING_MS)

    def due_ms(self) -> int:
        """The ms until something rings, or below 1 while it does."""
        self.update()
        return min(self.alarm.next_ms(), self.alarm.bell_ms(), self.timer.bell_ms())

    def save(self) -> None:
        """Write the record, if it has changed."""
        self.unsaved = False
        if self._saved is not None:
            payload = self._pack()
            if payload != self._saved:
                write(ALARM, payload)
                self._saved = payload

    def _give_up(self, late_ms: int) -> None:
        if self.alarm.bell_ms() <= -late_ms:
            self.alarm.stop()
        if self.timer.bell_ms() <= -late_ms:
            self.timer.clear()

    def _changed(self) -> None:
        self.unsaved = True
        if self.watcher:
            self.watcher.wait_ms = 0

    def _pack(self) -> bytes:
        fields = self.alarm.pack() + (self.timer.pack(), self.stopwatch.pack())
        return struct.pack(_FORMAT, *fields)

    def _restore(self) -> None:
        """A clock with no record and no ALARM has nothing to write until something is set."""
        payload = read(ALARM)
        self._saved = bytes(payload) if payload else self._pack()
        if payload:
            fields = struct.unpack(_FORMAT, payload)
            self.alarm.restore(*fields[:4])
            self.timer.restore(fields[4])
            self.stopwatch.restore(fields[5])
            self._give_up(LATEST_MS)
            self._restored = self.clock.stamp
        elif self.alarm.mode == "auto":
            self.alarm.begin()
