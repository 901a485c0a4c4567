"""The DS1307, DS1337 and DS3231 clock chips."""

from abc import abstractmethod
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import ClassVar

from .i2c import Chip
from .pins import Clock

ADDRESS = 0x68
SECOND, MINUTE, HOUR, WEEKDAY, DATE, MONTH, YEAR = range(7)
CONTROL, STATUS = 0x0E, 0x0F
CLOCK_HALT = CENTURY = OSCILLATOR_OFF = OSCILLATOR_STOPPED = 0x80
TWELVE_HOUR, PM = 0x40, 0x20

_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)
_CENTURY = timedelta(days=36525)  # The chips make every fourth year a leap year.
_SECOND_NS = 1_000_000_000


def _to_bcd(value: int) -> int:
    return value // 10 << 4 | value % 10


def _from_bcd(byte: int) -> int:
    return int(f"{byte:x}")  # A digit above 9 raises ValueError.


class Rtc(Chip):
    """A clock chip set to `time`, or powered for the first time if that is None.

    The registers are the only record of the time, so a test may spoil them at will.
    """

    WRITABLE: ClassVar[bytes]  # a mask for each register; the pointer wraps after the last

    def __init__(self, now_ns: Clock, time: datetime | None, drift_ppm: float = 0) -> None:
        super().__init__(seed=ADDRESS)
        self.drift_ppm = drift_ppm  # positive runs fast
        self.writes = 0
        self._now_ns = now_ns
        self.lose_power()
        if time:
            self.time = time

    def lose_power(self) -> None:
        """Forget everything, as with a flat backup cell."""
        self._registers = self._first_power()
        self._pointer = 0
        self._divider_ns = 0.0
        self._counted_to_ns = self._now_ns()

    def power_up(self) -> None:
        self._pointer = 0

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
        self._registers[:7] = bytes([0, 0, 0, time.isoweekday(), 0, 0, 0])
        self._encode(time)
        self._divider_ns = time.microsecond * 1000
        self._clear_flags()

    def write(self, data: bytes) -> None:
        self._catch_up()
        if data:
            self._pointer = data[0] % len(self.WRITABLE)
        if data[1:]:
            self.writes += 1
        for value in data[1:]:
            if self._pointer == SECOND:
                self._divider_ns = 0
            self._store(self._pointer, value)
            self._pointer = (self._pointer + 1) % len(self.WRITABLE)

    def read(self) -> Iterator[int]:
        while True:
            # The chip copies the time at START and again at each wrap of the pointer.
            for value in self.registers[self._pointer :]:
                self._pointer = (self._pointer + 1) % len(self.WRITABLE)
                yield value

    def _store(self, register: int, value: int) -> None:
        mask = self.WRITABLE[register]
        self._registers[register] = self._registers[register] & ~mask | value & mask

    def _catch_up(self) -> None:
        now_ns = self._now_ns()
        elapsed_ns, self._counted_to_ns = now_ns - self._counted_to_ns, now_ns
        if self._halted():
            return
        counted_ns = self._divider_ns + elapsed_ns + elapsed_ns * self.drift_ppm / 1e6
        seconds, self._divider_ns = divmod(counted_ns, _SECOND_NS)
        # How a chip counts on from an impossible time is undefined. This one stands still.
        if seconds and (before := self._decode()):
            self._count(before, before + timedelta(seconds=seconds))

    def _count(self, before: datetime, after: datetime) -> None:
        registers = self._registers
        if days := after.toordinal() - before.toordinal():
            registers[WEEKDAY] = (registers[WEEKDAY] + days - 1) % 7 + 1
        if after.year >= 2100:
            after -= _CENTURY
            registers[MONTH] ^= CENTURY & self.WRITABLE[MONTH]
        self._encode(after)

    def _decode(self) -> datetime | None:
        second, minute, hour, _, date, month, year = self._registers[:7]
        try:
            if hour & TWELVE_HOUR:
                on_dial = _from_bcd(hour & 0x1F)
                if not 1 <= on_dial <= 12:
                    return None
                hours = on_dial % 12 + (12 if hour & PM else 0)
            else:
                hours = _from_bcd(hour)
            day = 2000 + _from_bcd(year), _from_bcd(month & ~CENTURY), _from_bcd(date)
            seconds = _from_bcd(second & ~CLOCK_HALT)
            return datetime(*day, hours, _from_bcd(minute), seconds, tzinfo=UTC)
        except ValueError:
            return None

    def _encode(self, time: datetime) -> None:
        registers = self._registers
        registers[SECOND] = _to_bcd(time.second)
        registers[MINUTE] = _to_bcd(time.minute)
        if registers[HOUR] & TWELVE_HOUR:
            half = PM if time.hour >= 12 else 0
            registers[HOUR] = TWELVE_HOUR | half | _to_bcd(time.hour % 12 or 12)
        else:
            registers[HOUR] = _to_bcd(time.hour)
        registers[DATE] = _to_bcd(time.day)
        registers[MONTH] = registers[MONTH] & CENTURY | _to_bcd(time.month)
        registers[YEAR] = _to_bcd(time.year - 2000)

    @abstractmethod
    def _first_power(self) -> bytearray: ...

    def _halted(self) -> bool:
        return False

    def _clear_flags(self) -> None:
        """Mark the time as good, in whatever lies beyond the time registers."""


class DS1307(Rtc):
    WRITABLE = bytes.fromhex("ff 7f 7f 07 3f 1f ff 93") + b"\xff" * 56

    def _first_power(self) -> bytearray:
        return bytearray.fromhex("80 00 00 01 01 01 00 03") + self._random.randbytes(56)

    def _halted(self) -> bool:
        return bool(self._registers[SECOND] & CLOCK_HALT)


class _RtcWithStatus(Rtc):
    """The later chips, which keep running after a power loss and only raise a flag."""

    TIME_AND_ALARMS_WRITABLE = bytes.fromhex("7f 7f 7f 07 3f 9f ff") + b"\xff" * 7
    STATUS_FLAGS = 0x83
    FIRST_CONTROL: ClassVar[bytes]

    def _first_power(self) -> bytearray:
        # The time is undefined. A plausible one is the worst case: only the flag gives it away.
        return bytearray.fromhex("44 27 13 06 19 07 31") + bytes(7) + self.FIRST_CONTROL

    def _store(self, register: int, value: int) -> None:
        super()._store(register, value)
        if register == STATUS:
            self._registers[STATUS] &= value | ~self.STATUS_FLAGS  # They can only be cleared.
        if self._halted():
            self._registers[STATUS] |= OSCILLATOR_STOPPED

    def _clear_flags(self) -> None:
        self._registers[CONTROL] &= ~OSCILLATOR_OFF
        self._registers[STATUS] &= ~OSCILLATOR_STOPPED


class DS1337(_RtcWithStatus):
    WRITABLE = _RtcWithStatus.TIME_AND_ALARMS_WRITABLE + bytes.fromhex("9f 00")
    FIRST_CONTROL = bytes.fromhex("18 80")

    def power_up(self) -> None:
        self.lose_power()  # It has no pin for a backup cell.

    def _halted(self) -> bool:
        return bool(self._registers[CONTROL] & OSCILLATOR_OFF)


class DS3231(_RtcWithStatus):
    """Its oscillator-off bit acts only on battery, so it never halts while it can be read."""

    WRITABLE = _RtcWithStatus.TIME_AND_ALARMS_WRITABLE + bytes.fromhex("df 08 ff 00 00")
    FIRST_CONTROL = bytes.fromhex("1c 88 00 19 40")  # ends with a temperature of 25.25 C


RTC_CHIPS: dict[str, type[Rtc]] = {"ds1307": DS1307, "ds1337": DS1337, "ds3231": DS3231}
