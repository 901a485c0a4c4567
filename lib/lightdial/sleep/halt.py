"""What the full clock does while it is dark: poll, halt the core, or switch the board off."""

import sys
from time import monotonic

from micropython import const
from supervisor import ticks_ms

from ..report import once
from ..tasks import NEVER_MS, since
from ..timekeeping.keeper import GUESSED, RUNNING

try:
    import alarm

    _CAN_HALT = True
except ImportError:
    _CAN_HALT = False

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..controls.buttons import Button
    from ..tasks import Task
    from ..timekeeping.keeper import Timekeeper
    from .latch import Latch

_LONGEST_S = const(3600)  # the clock must see the ticks before they wrap, and the RTC now and then
_BETWEEN_HALTS_MS = const(2500)  # for the timekeeper to check the RTC
_EARLY_S = const(3)  # the board's alarm counts whole seconds, and a restart takes one or two
_SHORTEST_DEEP_S = const(30)
# The share of a halt by which it ends early. An RP2040 times it by a crystal, unlike an ESP32.
_DRIFT = 0.0002 if sys.platform == "RP2040" else 0.05


class Halt:
    """A deep halt ends in a reset, as does switching off. Each ends before anything is due."""

    def __init__(
        self, mode: str | None, tasks: list[Task], keeper: Timekeeper, latch: Latch | None
    ) -> None:
        self.must_wake = False  # while a task has something to show
        self._mode = mode
        self._tasks = tasks
        self._keeper = keeper
        self._latch = latch
        self._timed_out: int | None = None  # the ticks at which the last halt ran its full length

    def until_pressed(self, buttons: list[Button]) -> bool:
        """Halt for up to an hour, if nothing has to be done first. True if the clock must wake."""
        if self.must_wake:
            return True
        if not self._mode or any(button.down for button in buttons):
            return False
        if self._timed_out is not None and since(self._timed_out) < _BETWEEN_HALTS_MS:
            return False
        due_ms = min(task.due_ms() for task in self._tasks)
        if due_ms <= 0:
            return False
        restart_ms = min(task.due_ms() for task in self._tasks if task.WORTH_A_RESTART)
        for task in self._tasks:
            task.stop()
        if self._latch:
            self._latch.clear(restart_ms)
        pressed = _CAN_HALT and self._halt(buttons, due_ms, restart_ms)
        for task in self._tasks:
            task.start()
        self._timed_out = None if pressed else ticks_ms()
        return pressed

    def _halt(self, buttons: list[Button], due_ms: int, restart_ms: int) -> bool:
        light_s = min(_seconds_before(due_ms), _LONGEST_S)
        if light_s < 1:
            return False
        presses = _hand_over(buttons)
        if self._mode == "deep":
            self._sleep_deeply(presses, restart_ms)
        woken_by = alarm.light_sleep_until_alarms(_timeout(light_s), *presses)
        for button in buttons:
            button.open()
        return isinstance(woken_by, alarm.pin.PinAlarm)

    def _sleep_deeply(self, presses: list[alarm.pin.PinAlarm], wake_ms: int) -> None:
        """Returns if light sleep has to do."""
        if self._keeper.chip_state not in (GUESSED, RUNNING):
            once(
                "settings.toml: deep sleep would lose the time, so light sleep is used."
                " Fit an RTC chip."
            )
            return
        try:
            if wake_ms == NEVER_MS:  # with no time to count, an RP2040 stops its crystal too
                alarm.exit_and_deep_sleep_until_alarms(*presses)
            elif _seconds_before(wake_ms) >= _SHORTEST_DEEP_S:
                alarm.exit_and_deep_sleep_until_alarms(_timeout(_seconds_before(wake_ms)), *presses)
        except ValueError as error:  # only some of an ESP32's pins can wake it
            once(f"settings.toml: BUTTONS cannot end a deep sleep, so light sleep is used. {error}")


def _hand_over(buttons: list[Button]) -> list[alarm.pin.PinAlarm]:
    pins = []
    for button in buttons:
        button.input.deinit()  # an alarm needs its pin free
        if button.pin not in pins:
            pins.append(button.pin)
    # On the level, not the edge, so that a press just before the halt is not missed.
    return [alarm.pin.PinAlarm(pin, value=False, pull=True) for pin in pins]


def _seconds_before(due_ms: int) -> float:
    """How long a halt may last. `monotonic` is a short float, which grows coarser as it runs."""
    return due_ms / 1000 * (1 - _DRIFT) - _EARLY_S - 2 * _coarseness_s()


def _timeout(seconds: float) -> alarm.time.TimeAlarm:
    """Never one that rounds into the past, which the firmware refuses."""
    return alarm.time.TimeAlarm(monotonic_time=monotonic() + seconds + _coarseness_s())


def _coarseness_s() -> float:
    return monotonic() / 1e6
