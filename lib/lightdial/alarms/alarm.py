"""The alarm: which times are in force, which have been dealt with, and whether it is ringing."""

from micropython import const

from ..storage.journal import crc
from ..tasks import NEVER_MS
from ..timekeeping.clock import STAMP_WRAP_MS
from ..timekeeping.zones import offset
from .schedule import EVERY_DAY, next_after, weekday

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..timekeeping.clock import Clock
    from ..timekeeping.zones import Zone

LATEST_MS = const(60 * 60_000)  # that a bell still rings, after a power cut or a jump forward
_SILENT = const(-32_768)  # in the record, for neither ringing nor snoozed
_LATEST_MINUTES = const(LATEST_MS // 60_000)
_RECORD_MINUTES = const(420)  # the record can count a snooze from a minute that is this far back
_REPEAT_MINUTES = const(180)  # a clock that goes back further was wrong, and so was its alarm
_MODES = ("auto", "off", "set")
_MODE_SHIFT = const(11)
_SKIP_BIT = const(0x8000)


class Alarm:
    """`mode` is "auto" for the times in ALARM, "set" for `minute` of every day, or "off".

    `next` is the coming one's weekday, hour and minute, or None. `changed` is called whenever there
    is something new to save.
    """

    def __init__(
        self,
        clock: Clock,
        zone: Zone,
        times: list[tuple[int, int]],
        snooze_ms: int,
        changed: Callable[[], None],
    ) -> None:
        self.modes = _MODES if times else _MODES[1:]
        self.mode = self.modes[0]
        self.minute = 7 * 60
        self.next: tuple[int, int, int] | None = None
        self._clock = clock
        self._zone = zone
        self._times = times
        self._times_crc = crc(bytes("".join(["%d %d," % time for time in times]), "ascii"))
        self._snooze_ms = snooze_ms
        self._changed = changed
        self._done = 0  # the UTC minute up to which no alarm is owed
        self._rang = False  # whether it rang in that minute, or was only set
        self._skips = False  # whether the first alarm after `_done` is left out
        self._skipped: int | None = None  # the UTC minute of that one
        self._due: int | None = None  # the UTC minute of `next`
        self._seen = 0  # the UTC minute of the last update
        self._bell: int | None = None  # the stamp at which ringing starts, or started

    def set(self, mode: str, minute: int | None = None) -> None:
        """Choose one of `modes`, and for "set" a minute of the day. Ends a snooze or a skip."""
        if mode not in self.modes or not 0 <= (minute or 0) < 1440:
            raise ValueError("no such alarm")
        self.mode = mode
        self.minute = self.minute if minute is None else int(minute)
        self._count_from(self._clock.update())
        self.stop()

    def skip(self) -> None:
        """Leave out `next`, unless one is being left out already."""
        if self.next and not self.is_skipping:
            self._rang &= self._seen <= self._done
            self._done, self._skips = max(self._seen, self._done), True
            self._plan(self._seen)
            self._changed()

    @property
    def is_skipping(self) -> bool:
        """Whether an alarm before `next` is being left out."""
        return self._skipped is not None and self._skipped > self._seen

    def snooze(self) -> None:
        """Ring again in a few minutes."""
        self._ring_in(self._snooze_ms)

    def stop(self) -> None:
        """Be silent until the next alarm."""
        self._bell = None
        self._changed()

    @property
    def snoozed(self) -> bool:
        """Whether it is waiting to ring again."""
        return 0 < self.bell_ms() < NEVER_MS

    def bell_ms(self) -> int:
        """The ms until a snooze ends, or below 1 while it rings."""
        if self._bell is None:
            return NEVER_MS
        half = STAMP_WRAP_MS // 2
        return (self._bell - self._clock.stamp + half) % STAMP_WRAP_MS - half

    def next_ms(self) -> int:
        """The ms until `next`."""
        if self._due is None or not self._clock.known:
            return NEVER_MS
        return (self._due - self._seen) * 60_000 - self._clock.ms % 60_000

    def update(self, utc: int) -> None:
        """Start ringing, if it is time to."""
        if utc != self._seen:
            if utc != self._seen + 1:  # the clock has slept, or been set
                self._plan(utc)
            self._seen = utc
            if self._due is not None and self._due <= utc:
                self._done, self._rang, self._skips = utc, True, False
                self._plan(utc)
                self._ring_in(0)
            elif self.snoozed and utc - self._done > _RECORD_MINUTES:
                self._count_from(utc, self.is_skipping)

    def pack(self) -> tuple[int, int, int, int]:
        """Its four fields of the journal's record."""
        bell_s = _SILENT
        if self._bell is not None:
            bell_s = (self._since_done_ms() + self.bell_ms()) // 1000
        choice = _MODES.index(self.mode) << _MODE_SHIFT | self.minute | _SKIP_BIT * self._skips
        done = self._done << 1 | self._rang
        return self._times_crc, choice, done, bell_s if abs(bell_s) < -_SILENT else _SILENT

    def restore(self, times_crc: int, choice: int, done: int, bell_s: int) -> None:
        """Take those fields back, once the time is known."""
        self._done, self._rang = done >> 1, bool(done & 1)
        if times_crc != self._times_crc:  # an edit of ALARM wins over the buttons
            self.begin()
            return
        self._skips = bool(choice & _SKIP_BIT)
        self.mode = _MODES[(choice & ~_SKIP_BIT) >> _MODE_SHIFT]
        self.minute = choice & (1 << _MODE_SHIFT) - 1
        left_ms = bell_s * 1000 - self._since_done_ms()
        if bell_s != _SILENT and left_ms > -LATEST_MS:
            self._ring_in(min(left_ms, self._snooze_ms))

    def begin(self) -> None:
        """Start on a new ALARM. It is not owed for the past, but may be for this very minute."""
        utc = self._clock.update()
        if not (self._rang and self._done == utc):
            self._count_from(utc - 1)
        self._changed()

    def _ring_in(self, wait_ms: int) -> None:
        self._bell = (self._clock.stamp + wait_ms) % STAMP_WRAP_MS
        self._changed()

    def _since_done_ms(self) -> int:
        clock = self._clock
        return (clock.day * 1440 - self._done) * 60_000 + clock.ms

    def _count_from(self, utc: int, skips: bool = False) -> None:
        """Only alarms after this minute are owed."""
        self._done, self._rang, self._skips = utc, False, skips
        self._plan(utc)
        self._changed()

    def _plan(self, utc: int) -> None:
        """Find the first alarm that is owed, which may be a little overdue."""
        if utc < self._done - (_REPEAT_MINUTES if self._rang else 0):
            self._count_from(utc - 1)
            return
        times = {"auto": self._times, "off": [], "set": [(self.minute, EVERY_DAY)]}[self.mode]
        self._skipped = next_after(times, self._zone, self._done) if self._skips else None
        owed_after = max(self._skipped or self._done, utc - _LATEST_MINUTES - 1)
        self._due = next_after(times, self._zone, owed_after)
        self.next = None
        if self._due is not None:
            local = self._due + offset(self._zone, self._due)
            self.next = weekday(local // 1440), local // 60 % 24, local % 60
