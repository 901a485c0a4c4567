"""`sys`: the program's own modules and path, and the serial port."""

from types import SimpleNamespace
from typing import NoReturn

from ..bindings import integer, window
from ..exceptions import board_stack
from ..timeline import FOREVER
from . import importing_vm

__all__ = ["exit", "modules", "path", "stderr", "stdin", "stdout"]
__all__ += ["byteorder", "implementation", "maxsize", "platform", "version", "version_info"]

vm = importing_vm()
machine = vm.machine


class Serial:
    __slots__ = ()

    def write(self, text: object, /) -> int:
        vm.check()
        data = bytes(window(text))
        files = [frame.f_code.co_filename for frame in board_stack()]
        machine.print(data.decode(errors="replace"), *files[:1])
        return len(data)

    def flush(self) -> None:
        """Nothing is held back."""

    def _next(self) -> str:
        if not machine.serial_in:
            vm.idle(FOREVER, lambda: bool(machine.serial_in))
        vm.check()
        return machine.serial_in.popleft().replace("\r", "\n")

    def read(self, count: int, /) -> str:
        return "".join(self._next() for _ in range(integer(count)))

    def readline(self) -> str:
        return "".join(iter(self._next, "\n")) + "\n"


def exit(status: object = None, /) -> NoReturn:
    raise SystemExit(status)


stdin = stdout = stderr = Serial()
modules = vm.sandbox.modules
path = vm.sandbox.path
byteorder = "little"
maxsize = (1 << 31) - 1
platform = vm.board.chip.platform
version = "3.4.0; CircuitPython 10.2.1"
version_info = (3, 4, 0)
implementation = SimpleNamespace(
    name="circuitpython",
    version=(10, 2, 1, ""),
    _machine=f"{vm.board.title} with {vm.board.mcu}",
    _mpy=0x0306,  # version 6.3, and no architecture above bit 9: there is no native loader
)
