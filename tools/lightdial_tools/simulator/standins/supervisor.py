"""`supervisor`: the millisecond counter, and why and how the program is running."""

from ..bindings import constants
from ..gaps import gap
from ..module import Partial
from ..timeline import NS_PER_MS
from . import importing_vm

__all__ = ["RunReason", "SafeModeReason", "reload", "runtime", "set_next_code_file", "ticks_ms"]

vm = importing_vm()
machine = vm.machine
RunReason = constants("supervisor.RunReason", "STARTUP AUTO_RELOAD SUPERVISOR_RELOAD REPL_RELOAD")
SafeModeReason = constants(
    "supervisor.SafeModeReason",
    """NONE BROWNOUT FLASH_WRITE_FAIL GC_ALLOC_OUTSIDE_VM HARD_FAULT INTERRUPT_ERROR NLR_JUMP_FAIL
    NO_CIRCUITPY NO_HEAP PROGRAMMATIC SDK_FATAL_ERROR STACK_OVERFLOW USER WATCHDOG
    USB_BOOT_DEVICE_NOT_INTERFACE_ZERO USB_TOO_MANY_ENDPOINTS USB_TOO_MANY_INTERFACE_NAMES""",
)
_TICKS_PERIOD = 1 << 29
_TICKS_AT_BOOT = _TICKS_PERIOD - 65_536  # so that code which cannot wrap fails early


def ticks_ms() -> int:
    return (machine.uptime_ns // NS_PER_MS + _TICKS_AT_BOOT) % _TICKS_PERIOD


def reload() -> None:
    vm.check()
    machine.reload("SUPERVISOR_RELOAD")
    vm.spend(0)


def set_next_code_file(
    filename: str | None, *, working_directory: str | None = None, **options: object
) -> None:
    """Only as far as naming no file. To the firmware, a name ends at its first zero."""
    names = [(name or "").partition("\0")[0] for name in (filename, working_directory)]
    if any(names) or any(options.values()):
        raise NotImplementedError(gap("supervisor.set_next_code_file"))


class Runtime(Partial):
    __slots__ = ()

    @property
    def usb_connected(self) -> bool:
        return machine.usb_started and machine.usb_connected

    serial_connected = usb_connected

    @property
    def serial_bytes_available(self) -> int:
        return len(machine.serial_in)

    @property
    def run_reason(self) -> object:
        return getattr(RunReason, machine.run_reason)

    @property
    def safe_mode_reason(self) -> object:
        return getattr(SafeModeReason, machine.safe_mode_reason)

    @property
    def autoreload(self) -> bool:
        return machine.autoreload

    @autoreload.setter
    def autoreload(self, enabled: bool) -> None:
        vm.check()
        machine.autoreload = bool(enabled)


runtime = Runtime()
