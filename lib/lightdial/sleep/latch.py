"""Switches the whole board off, by clearing the latch that holds its power on."""

from time import sleep

from digitalio import DigitalInOut
from micropython import const

from ..report import once
from ..tasks import NEVER_MS
from ..timekeeping import rtc_alarm
from ..timekeeping.keeper import GUESSED, RUNNING
from ..timekeeping.rtc_chip import DS1307

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ..timekeeping.keeper import Timekeeper

_PULSE_MS = const(20)
# How long it stays on for the network's first time, without which nobody knows what to wake for.
_PATIENCE_MS = const(2 * 60_000)
_PATIENCE_WITH_ALARM_MS = const(60 * 60_000)


class Latch:
    """`is_online` says that the network will give the time again, if no RTC chip keeps it."""

    def __init__(self, pin: Pin, keeper: Timekeeper, is_online: bool, has_alarm: bool) -> None:
        self._output = DigitalInOut(pin)
        self._output.switch_to_output(False)
        self._keeper = keeper
        self._is_online = is_online
        self._patience_ms = _PATIENCE_WITH_ALARM_MS if has_alarm else _PATIENCE_MS

    def can_wake(self) -> bool:
        """Whether an alarm can switch the board on. If not, says so."""
        chip = self._keeper.chip
        if chip and chip.model != DS1307:
            return True
        cause = "a DS1307 has no alarm output" if chip else "there is no RTC chip"
        once(
            f"settings.toml: {cause}, so the clock sleeps instead of switching off"
            + " while an alarm or timer is set. Fit a DS3231."
        )
        return False

    def clear(self, wake_ms: int) -> None:
        """Switch off for `wake_ms`. Returns if that is not safe, or if power stays, as on USB."""
        if self._keeps_time() and self._arm(wake_ms):
            self._output.value = True
            sleep(_PULSE_MS / 1000)
            self._output.value = False

    def _keeps_time(self) -> bool:
        keeper = self._keeper
        if keeper.chip_state in (GUESSED, RUNNING):
            return True
        if self._is_online:
            return keeper.clock.known or keeper.clock.stamp >= self._patience_ms
        if keeper.chip and not keeper.clock.known:  # there is none to lose
            return True
        once(
            "settings.toml: switching off would lose the time, so the clock sleeps instead."
            " Fit an RTC chip."
        )
        return False

    def _arm(self, wake_ms: int) -> bool:
        chip = self._keeper.chip
        try:
            if wake_ms < NEVER_MS:
                trim_ppm = self._keeper.clock.trim_ppm
                return bool(self.can_wake() and chip and rtc_alarm.arm(chip, wake_ms, trim_ppm))
            if chip and chip.model != DS1307:
                rtc_alarm.release(chip)
        except (OSError, ValueError):
            once("The RTC did not take its alarm, so the clock stays on. Check the RTC's wiring.")
            return False
        return True
