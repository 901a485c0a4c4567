"""`alarm`, as on RP2040: light and deep sleep, until a pin changes or a time comes."""

from collections.abc import Callable, Sequence
from typing import NoReturn

from lightdial_tools.circuit import Drive

from ..bindings import Memory, number, short_float
from ..exceptions import DeepSleepRequest
from ..machine import State
from ..timeline import FOREVER, NS_PER_S
from ..vm import VM
from . import Module, importing_vm

__all__ = ["exit_and_deep_sleep_until_alarms", "light_sleep_until_alarms"]
__all__ += ["pin", "sleep_memory", "time", "wake_alarm"]

vm = importing_vm()
machine = vm.machine


def _monotonic() -> float:
    return short_float(machine.uptime_ns / NS_PER_S)


class PinAlarm:
    __slots__ = ("_edge", "_port", "_pull", "_was_met", "pin", "value")

    def __init__(self, pin: object, *, value: bool, edge: bool = False, pull: bool = False) -> None:
        self._port = vm.free_port(pin)
        self.pin, self.value, self._edge, self._pull = pin, bool(value), edge, pull

    def _arm(self, sleeper: VM) -> None:
        pull = Drive.PULL_DOWN if self.value else Drive.PULL_UP
        sleeper.claim(self._port)
        sleeper.drive(self._port, pull if self._pull else Drive.FLOAT)
        self._was_met = True

    def _has_fired(self) -> bool:
        was_met, self._was_met = self._was_met, vm.circuit.level(self._port.name) == self.value
        return self._was_met and not (self._edge and was_met)


class TimeAlarm:
    __slots__ = ("monotonic_time",)

    def __init__(
        self, *, monotonic_time: float | None = None, epoch_time: int | None = None
    ) -> None:
        if (monotonic_time is None) == (epoch_time is None):
            raise ValueError("Supply one of monotonic_time or epoch_time")
        if epoch_time is not None:
            monotonic_time = _monotonic() + epoch_time - vm.sandbox.load("time").time()
        self.monotonic_time = short_float(number(monotonic_time))
        if self.monotonic_time < vm.sandbox.load("time").monotonic():
            raise ValueError("Time is in the past.")

    def _due_ns(self) -> int:
        """It is an alarm of the built-in RTC, which counts whole seconds."""
        seconds = int(max(self.monotonic_time - _monotonic(), 0)) + 1
        into_second_ns = (machine.rtc_zero_ns + machine.uptime_ns) % NS_PER_S
        return machine.after(seconds * NS_PER_S - into_second_ns)


def _check(alarms: Sequence[object]) -> None:
    vm.check()
    if not all(isinstance(alarm, PinAlarm | TimeAlarm) for alarm in alarms):
        raise TypeError("Expected a kind of Alarm")
    if sum(isinstance(alarm, TimeAlarm) for alarm in alarms) > 1:
        raise ValueError("Only one alarm.time alarm can be set.")


def _sleep(sleeper: VM, alarms: Sequence[object], is_called: Callable[[], bool]) -> object:
    """Return the alarm that ends the sleep, or None if `is_called` does."""
    pins = [alarm for alarm in alarms if isinstance(alarm, PinAlarm)]
    timer = next((alarm for alarm in alarms if isinstance(alarm, TimeAlarm)), None)
    fired: list[PinAlarm] = []

    def is_woken() -> bool:
        fired.extend(alarm for alarm in pins if alarm._has_fired())
        return bool(fired) or is_called()

    for alarm in pins:
        alarm._arm(sleeper)
    try:
        sleeper.idle(timer._due_ns() if timer else FOREVER, is_woken)
    finally:
        sleeper.release(*(alarm._port for alarm in pins))
    return fired[0] if fired else None if is_called() else timer


def light_sleep_until_alarms(first: object, /, *others: object) -> object:
    _check(alarms := (first, *others))
    machine.state = State.LIGHT_SLEEP
    try:
        alarm = _sleep(vm, alarms, lambda: False)
    finally:
        vm.check()
        machine.state = State.RUNNING
    vars(vm.sandbox.load("alarm"))["wake_alarm"] = alarm
    return alarm


def exit_and_deep_sleep_until_alarms(
    *alarms: object, preserve_dios: Sequence[object] = ()
) -> NoReturn:
    _check(alarms)
    if preserve_dios:
        raise NotImplementedError("preserve_dios")
    for port in (alarm._port for alarm in alarms if isinstance(alarm, PinAlarm)):
        if int("".join(filter(str.isdigit, port.chip_pin))) > vm.board.chip.last_deep_sleep_gpio:
            raise ValueError("Can only alarm on RTC IO from deep sleep.")

    def sleep(is_called: Callable[[], bool]) -> str | None:
        alarm = _sleep(machine.vm, alarms, is_called)
        return type(alarm).__name__ if alarm else None

    raise DeepSleepRequest(sleep)


def _alarm_before_reset() -> object:
    """Only its kind is known."""
    if machine.woken_by is None:
        return None
    if machine.woken_by == "TimeAlarm":
        return object.__new__(TimeAlarm)
    alarm = object.__new__(PinAlarm)
    alarm.pin, alarm.value = None, False
    return alarm


pin = Module("pin", PinAlarm=PinAlarm)
time = Module("time", TimeAlarm=TimeAlarm)
sleep_memory = Memory(vm, machine.sleep_memory)
wake_alarm = _alarm_before_reset()
