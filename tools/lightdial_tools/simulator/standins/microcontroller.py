"""`microcontroller`: resets, the flash that a program may write, and the watchdog."""

from typing import NoReturn

from ..bindings import Memory, constants, integer, number
from ..boards import Pin
from ..exceptions import Halt
from ..timeline import FOREVER, NS_PER_S, NS_PER_US
from . import importing_vm

__all__ = ["Pin", "Processor", "ResetReason", "RunMode"]
__all__ += ["cpu", "delay_us", "nvm", "on_next_reset", "reset", "watchdog"]

vm = importing_vm()
machine = vm.machine
chip = vm.board.chip
ResetReason = constants(
    "microcontroller.ResetReason",
    "POWER_ON BROWNOUT SOFTWARE DEEP_SLEEP_ALARM RESET_PIN WATCHDOG UNKNOWN RESCUE_DEBUG",
)
RunMode = constants("microcontroller.RunMode", "NORMAL SAFE_MODE UF2 BOOTLOADER")


def delay_us(delay: int, /) -> None:
    vm.spend(max(integer(delay), 0) * NS_PER_US)


def on_next_reset(run_mode: object) -> None:
    if not isinstance(run_mode, RunMode):
        raise ValueError("Invalid run_mode")
    if run_mode is RunMode.SAFE_MODE:
        machine.next_safe_mode_reason = "PROGRAMMATIC"


def reset() -> NoReturn:
    vm.check()
    machine.reset("SOFTWARE", machine.next_safe_mode_reason)
    raise Halt


class Processor:
    __slots__ = ()
    frequency = chip.core_hz
    temperature = 27.0  # a chip runs a little warmer than its room
    voltage = 3.3 if chip.sercoms else None

    @property
    def uid(self) -> bytearray:
        return bytearray(range(8))

    @property
    def reset_reason(self) -> object:
        return getattr(ResetReason, machine.reset_reason if chip.knows_reset_reason else "UNKNOWN")


class ByteArray(Memory):
    __slots__ = ()

    def _store(self, start: int, values: bytes) -> None:
        vm.spend(0)
        machine.nvm.write(start, values, vm.freeze)
        vm.check()


class WatchDogTimer:
    __slots__ = ()

    def feed(self) -> None:
        if machine.watchdog_ns != FOREVER:
            self._restart()

    def _restart(self) -> None:
        vm.check()
        machine.watchdog_ns = machine.after(round(machine.watchdog_timeout_s * NS_PER_S))

    @property
    def timeout(self) -> float:
        return machine.watchdog_timeout_s

    @timeout.setter
    def timeout(self, seconds: float) -> None:
        if int(number(seconds)) < 0:
            raise ValueError("timeout must be >= 0")
        if int(seconds) > chip.watchdog_max_s:
            raise ValueError(f"timeout must be <= {chip.watchdog_max_s}")
        vm.check()
        machine.watchdog_timeout_s = float(seconds)
        self.feed()

    @property
    def mode(self) -> object:
        modes = vm.sandbox.load("watchdog").WatchDogMode
        return None if machine.watchdog_ns == FOREVER else modes.RESET

    @mode.setter
    def mode(self, mode: object) -> None:
        vm.check()
        modes = vm.sandbox.load("watchdog").WatchDogMode
        if mode is None:
            machine.watchdog_ns = FOREVER
        elif not isinstance(mode, modes):
            raise TypeError(f"mode must be of type WatchDogMode, not {type(mode).__name__}")
        elif mode is modes.RAISE:
            raise NotImplementedError
        elif machine.watchdog_ns == FOREVER:
            self._restart()


cpu = Processor()
nvm = ByteArray(vm, machine.nvm.data)
watchdog = WatchDogTimer() if "watchdog" in vm.board.modules else None
