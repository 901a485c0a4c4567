"""What all clock chips do: count in BCD registers, behind a pointer that wraps."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from typing import ClassVar

from ..i2c import Chip
from ..pins import Clock
from .registers import NEVER, Alarm, Layout, from_bcd, from_hour, to_bcd, to_hour

CENTURY = 0x80
SECOND_NS = 1_000_000_000
_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)
_CENTURY = timedelta(days=36525)  # The chips make every fourth year a leap year.
_ALARM_HORIZON = timedelta(days=800)  # longer than any date takes to fall on any weekday


class Rtc(Chip):
    """A clock chip set to `time`, or powered for the first time if that is None.

    The registers are the only record of the time, so a test may spoil them at will.
    """

    ADDRESS: ClassVar[int] = 0x68
    HAS_BACKUP: ClassVar[bool] = True  # whether its module has a coin cell
    AT: ClassVar[Layout]
    WRITABLE: ClassVar[bytes]  # a mask for each register; the pointer wraps after the last
    FLAGS: ClassVar[dict[int, int]] = {}  # by register, the bits that a write can only clear
    FIRST_WEEKDAY: ClassVar[int]
    ALARM_FLAGS_AT: ClassVar[int]

    def __init__(self, now_ns: Clock, time: datetime | None, drift_ppm: float = 0) -> None:
        super().__init__(seed=self.ADDRESS)
        self.drift_ppm = drift_ppm  # positive runs fast
        self.writes = 0
        self.on_interrupt: list[Callable[[], None]] = []
        self._now_ns = now_ns
        self._on_battery = False
        self.lose_power()
        if time:
            self.time = time

    def lose_power(self) -> None:
        """Forget everything, as with a flat backup cell."""
        self._registers = self._first_power()
        self._pointer = 0
        self._divider_ns = 0.0
        self._counted_to_ns = self._now_ns()

    def power_down(self) -> None:
        super().power_down()
        self._catch_up()
        self._on_battery = True

    def power_up(self) -> None:
        self._catch_up()
        self._on_battery = False
        self._pointer = 0
        if not self._runs_on_battery():
            self.lose_power()

    @property
    def registers(self) -> bytearray:
        self._catch_up()
        return self._registers

    @property
    def time(self) -> datetime | None:
        """What the chip holds, with the fraction in its divider. None if that is no real time."""
        self._catch_up()
        time = self._decode()
        return time and time + timedelta(microseconds=self._divider_ns // 1000)

    @time.setter
    def time(self, time: datetime) -> None:
        time = time.astimezone(UTC)
        if not _EPOCH <= time < _EPOCH + _CENTURY:
            raise ValueError("a clock chip holds only the years 2000 to 2099")
        self._catch_up()
        for register in self.AT:
            self._registers[register] = 0
        self._registers[self.AT.weekday] = self._weekday(time.isoweekday())
        self._encode(time)
        self._divider_ns = time.microsecond * 1000
        self._clear_flags()

    @property
    def interrupt(self) -> bool:
        """Whether the alarm pin is pulled low, steadily or by a square wave."""
        self._catch_up()
        return self.plugged and not self._is_dead() and self._pulls_pin_low()

    @property
    def next_alarm_ns(self) -> int | None:
        """When an alarm will next raise a flag that is down now."""
        self._catch_up()
        now = self._decode()
        if now is None or self._is_dead() or self._halted():
            return None
        due = self._alarms_due(now, now + _ALARM_HORIZON)
        if not due:
            return None
        counted_ns = (min(due.values()) - now).total_seconds() * SECOND_NS - self._divider_ns
        return self._now_ns() + max(1, math.ceil(counted_ns / (1 + self.drift_ppm / 1e6)))

    def point(self, data: bytes) -> None:
        if data:
            self._pointer = data[0] % len(self.WRITABLE)

    def write(self, data: bytes) -> None:
        self._catch_up()
        self.point(data)
        if data[1:]:
            self.writes += 1
        for value in data[1:]:
            register, self._pointer = self._pointer, (self._pointer + 1) % len(self.WRITABLE)
            self._store(register, value)

    def read(self) -> Iterator[int]:
        while True:
            # The chip copies the time at START and again at each wrap of the pointer.
            for value in self._as_read()[self._pointer :]:
                self._pointer = (self._pointer + 1) % len(self.WRITABLE)
                yield value

    def _as_read(self) -> bytes:
        return bytes(self.registers)

    def _store(self, register: int, value: int) -> None:
        mask = self.WRITABLE[register]
        kept = self._registers[register] & ~mask & (value | ~self.FLAGS.get(register, 0))
        self._registers[register] = kept | value & mask

    def _weekday(self, count: int) -> int:
        return (count - self.FIRST_WEEKDAY) % 7 + self.FIRST_WEEKDAY

    def _is_dead(self) -> bool:
        return self._on_battery and not self._runs_on_battery()

    def _catch_up(self) -> None:
        now_ns = self._now_ns()
        elapsed_ns, self._counted_to_ns = now_ns - self._counted_to_ns, now_ns
        if not elapsed_ns or self._halted() or self._is_dead():
            return
        counted_ns = self._divider_ns + elapsed_ns + elapsed_ns * self.drift_ppm / 1e6
        seconds, self._divider_ns = divmod(counted_ns, SECOND_NS)
        # How a chip counts on from an impossible time is undefined. This one stands still.
        if seconds and (before := self._decode()):
            self._count(before, before + timedelta(seconds=seconds))

    def _count(self, before: datetime, after: datetime) -> None:
        registers, at = self._registers, self.AT
        if flags := sum(self._alarms_due(before, after)):
            registers[self.ALARM_FLAGS_AT] |= flags
            if self.plugged and self._pulls_pin_low():
                for listener in self.on_interrupt:
                    listener()
        if days := after.toordinal() - before.toordinal():
            registers[at.weekday] = self._weekday(registers[at.weekday] + days)
        if after.year >= 2100:
            after -= _CENTURY
            registers[at.month] ^= CENTURY & self.WRITABLE[at.month]
        self._encode(after)

    def _alarms_due(self, after: datetime, until: datetime) -> dict[int, datetime]:
        """The flags that go up in this span, and when."""
        weekday = self._registers[self.AT.weekday]
        return {
            flag: time
            for flag, alarm in self._alarms().items()
            if not self._registers[self.ALARM_FLAGS_AT] & flag
            and (time := alarm.first(after, until, weekday))
        }

    def _decode(self) -> datetime | None:
        second, minute, hour, _, date, month, year = (self._registers[n] for n in self.AT)
        years = from_bcd(year, 0, 99)
        if years == NEVER:
            return None
        day = 2000 + years, from_bcd(month & ~CENTURY, 1, 12), from_bcd(date, 1, 31)
        hours, minutes = from_hour(hour, self._twelve_hour()), from_bcd(minute, 0, 59)
        try:
            return datetime(*day, hours, minutes, from_bcd(second & 0x7F, 0, 59), tzinfo=UTC)
        except ValueError:
            return None

    def _encode(self, time: datetime) -> None:
        """Write the numbers, and leave the bits beside them as they are."""
        registers, at = self._registers, self.AT
        registers[at.second] = registers[at.second] & 0x80 | to_bcd(time.second)
        registers[at.minute] = to_bcd(time.minute)
        registers[at.hour] = registers[at.hour] & 0x40 | to_hour(time.hour, self._twelve_hour())
        registers[at.date] = to_bcd(time.day)
        registers[at.month] = registers[at.month] & CENTURY | to_bcd(time.month)
        registers[at.year] = to_bcd(time.year - 2000)

    @abstractmethod
    def _first_power(self) -> bytearray: ...

    @abstractmethod
    def _twelve_hour(self) -> bool: ...

    @abstractmethod
    def _halted(self) -> bool: ...

    def _runs_on_battery(self) -> bool:
        return self.HAS_BACKUP

    def _alarms(self) -> dict[int, Alarm]:
        """Each alarm, by the flag that it raises."""
        return {}

    def _pulls_pin_low(self) -> bool:
        return False

    def _clear_flags(self) -> None:
        """Mark the time as good, in whatever lies beyond the time registers."""
