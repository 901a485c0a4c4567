"""The timekeeper of a clock that is on a network: it eases errors away, and learns the trim.

Between syncs the clock follows its RTC chip as ever, plus an offset that the last sync measured.
The chip and the journal are written only when the trim no longer accounts for the chip's error,
so an hourly sync does not wear the flash.
"""

from digitalio import DigitalInOut, Pull
from micropython import const

from .clock import DAY_MS, STAMP_WRAP_MS
from .keeper import CHIP, GUESSED, NETWORK, NEW, NOT_IN_CHIP, ROUGHLY_STORED, RUNNING, STORED
from .rtc_detect import any_answers
from .rtc_store import ms_until_write
from .rtc_task import RtcKeeper

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..bus import Bus
    from ..storage.record import Record

# What the next turn of the chip's second is for.
_FOLLOW = const(0)  # to correct the clock
_JUDGE = const(1)  # the clock is right, after a sync: to learn how the chip has fared
_MEASURE = const(2)  # the chip has just been written: to learn how late that was

_JUMP_MS = const(5000)  # a day at 57 ppm. A smaller error is eased away
_EASE_MS = const(20)  # gained or lost in each step, at half as fast again or at half speed
_EASE_STEP_MS = const(40)
_NEAR_MS = const(30)  # the longest that drawing waits for the moment to write the chip
_SHARP_MS = const(25)  # how closely the turn of the chip's second should be seen, to measure it
_NEXT_TURN_MS = const(900)
_NOISE_MS = const(100)  # two syncs can differ by this much with no drift at all
_WRONG_MS = const(1000)
_FIRST_LESSON_MS = const(3 * 3_600_000)
_LARGEST_TRIM_PPM = const(200)


class SteeringKeeper(RtcKeeper):
    """If RTC is "auto", having no chip is no fault. One is looked for at each sync."""

    def __init__(self, bus: Bus | None, name: str, trim_ppm: float | None, record: Record) -> None:
        super().__init__(bus, name, trim_ppm, record)
        self._bus_to_try = self.bus
        if name == "auto" and not _has_chip(bus):
            self.bus = None
        self._is_first_sync = True
        self._ahead_ms = 0  # still to be eased away
        self._purpose = _FOLLOW
        self._sharp_ms = _SHARP_MS
        self._offset_ms = 0  # the true time less the chip's trimmed time
        self._written_late_ms = 0
        self._ticks_from: tuple[int, int] | None = None  # with no chip: a true time and its stamp

    @property
    def is_fresh(self) -> bool:
        """Whether the time is from a chip that was set exactly, less than a day ago."""
        is_kept = self.exact and self.chip_state in (GUESSED, RUNNING)
        return is_kept and 0 <= self.clock.update() - self.trim_from < DAY_MS // 60_000

    def offer(self, source: int, day: int, ms: int, slack_ms: int) -> None:
        if source == NETWORK:
            self._sync(day * DAY_MS + ms)
        elif source == CHIP:
            self._take_reading(day, ms, slack_ms)
        else:
            super().offer(source, day, ms, slack_ms)
            self._ahead_ms = self._offset_ms = self._written_late_ms = 0
            self._purpose = _FOLLOW

    def due_ms(self) -> int:
        return 0 if self._is_busy() else super().due_ms()

    def _is_busy(self) -> bool:
        """Whether it is still at work on a sync."""
        return bool(self._ahead_ms) or (self._purpose != _FOLLOW and self.chip_state == RUNNING)

    def _sync(self, true_ms: int) -> None:
        clock = self.clock
        self._ahead_ms = self._now_ms() - true_ms
        clock.lead = 0.0
        if not clock.known or abs(self._ahead_ms) >= _JUMP_MS:
            clock.jump(*divmod(true_ms, DAY_MS))
            self._ahead_ms = 0
        self.wait_ms = 0

        if not self.bus and _has_chip(self._bus_to_try):
            self.bus = self._bus_to_try
        if not self.bus:
            self._judge_ticks(true_ms)
        if self.chip and self.progress == STORED:
            self._purpose = _JUDGE
        elif self.progress == STORED:
            self.progress = NOT_IN_CHIP  # for the board's own clock, and a chip that turns up
            self._offset_ms = 0

    def _take_reading(self, day: int, ms: int, slack_ms: int) -> None:
        if self._purpose == _FOLLOW:
            super().offer(CHIP, day, ms + self._offset_ms, slack_ms)
        elif slack_ms > self._sharp_ms:
            self._sharp_ms *= 2  # a slow face may allow no better
        else:
            self._sharp_ms = _SHARP_MS
            lost_ms = self._now_ms() - (day * DAY_MS + ms + slack_ms // 2)
            self._offset_ms = lost_ms - self.trim_ms(day * 1440 + ms // 60_000)
            purpose, self._purpose = self._purpose, _FOLLOW
            if purpose == _MEASURE:
                self._written_late_ms = self._offset_ms
            else:
                self._judge_chip(lost_ms - self._written_late_ms)

    def step(self) -> int:
        clock = self.clock
        clock.update()
        if self._ahead_ms:
            share_ms = max(-_EASE_MS, min(self._ahead_ms, _EASE_MS))
            clock.lead += share_ms
            self._ahead_ms -= share_ms
            return _EASE_STEP_MS
        if self._purpose == _JUDGE and self.chip_state not in (GUESSED, RUNNING):
            self._store()
        to_turn_ms = ms_until_write(self)
        if self.progress == ROUGHLY_STORED and to_turn_ms > _NEAR_MS:
            return to_turn_ms - _NEAR_MS
        wait_ms = super().step()
        return min(wait_ms, _NEXT_TURN_MS) if self._is_busy() else wait_ms

    def _now_ms(self) -> int:
        self.clock.update()
        return self.clock.day * DAY_MS + self.clock.ms

    def _judge_chip(self, lost_ms: int) -> None:
        """The chip has lost this much since it was written."""
        age_ms = self._now_ms() - self.trim_from * 60_000
        # A clock that restarts each time it wakes has only the journal to say that it has synced.
        is_overdue, self._is_first_sync = self._is_first_sync and age_ms >= DAY_MS, False
        if not self.exact:
            self._store()
        elif is_overdue or self._has_strayed(lost_ms, age_ms):
            self._learn(lost_ms, age_ms)
            self._store()

    def _judge_ticks(self, true_ms: int) -> None:
        if self._ticks_from:
            age_ms = true_ms - self._ticks_from[0]
            lost_ms = age_ms - (self.clock.stamp - self._ticks_from[1])
            lost_ms = (lost_ms + STAMP_WRAP_MS // 2) % STAMP_WRAP_MS - STAMP_WRAP_MS // 2
            if not self._has_strayed(lost_ms, age_ms):
                return
            if self._learn(lost_ms, age_ms):
                self._store()
        self._ticks_from = true_ms, self.clock.stamp

    def _has_strayed(self, lost_ms: int, age_ms: int) -> bool:
        """Whether the trim is out by enough, over long enough, to be worth a write to flash."""
        trim_ppm = self.clock.trim_ppm
        error_ms = abs(lost_ms - age_ms * trim_ppm / 1e6)
        lesson_ms = _FIRST_LESSON_MS if self.learns_trim and not trim_ppm else DAY_MS
        return error_ms >= _WRONG_MS or (error_ms > _NOISE_MS and age_ms >= lesson_ms)

    def _learn(self, lost_ms: int, age_ms: int) -> bool:
        """Take the drift as the trim, unless no crystal is that bad."""
        is_drift = self.learns_trim and abs(lost_ms) * 1_000_000 < _LARGEST_TRIM_PPM * age_ms
        if is_drift:
            self.clock.trim_ppm = round(lost_ms * 1e8 / age_ms) / 100
        return is_drift

    def _store(self) -> None:
        """Have the clock's time written to the chip, and noted in the journal with the trim."""
        self.trim_from = self.clock.update()
        self.exact = True
        self.progress = NEW
        self._offset_ms = self._written_late_ms = 0
        self._purpose = _MEASURE if self.chip else _FOLLOW


def _has_chip(bus: Bus | None) -> bool:
    """Look without a word on the console. A bus with nothing on it has no pull-ups either."""
    if not bus:
        return False
    bus.close()
    try:
        with DigitalInOut(bus.pins[0]) as scl:  # type: ignore[call-arg]
            scl.switch_to_output(False)  # an RP2350's pull-down cannot bring a pin down by itself
            scl.switch_to_input(Pull.DOWN)
            is_pulled_up = scl.value
        return is_pulled_up and any_answers(bus)
    except (OSError, ValueError):
        bus.failed.clear()
        return False
