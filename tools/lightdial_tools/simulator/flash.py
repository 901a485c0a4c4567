"""The flash behind `microcontroller.nvm`, with counts of its wear and power cuts on demand."""

from typing import TYPE_CHECKING

from .boards import Board
from .timeline import NS_PER_MS

if TYPE_CHECKING:
    from .vm import VM

_BLANK = b"\xff"
_PROGRAM_NS = 1 * NS_PER_MS


class Flash:
    def __init__(self, board: Board) -> None:
        self.data = bytearray(_BLANK * board.nvm_bytes)
        self.writes = 0
        self.erases = 0
        # SAMD21's driver erases the row for every write. RP2040's only if a byte is not blank.
        self._always_erases = board.is_samd21
        self._erase_ns = (6 if board.is_samd21 else 45) * NS_PER_MS
        self._cut_after: int | None = None

    def cut_power_after(self, count: int) -> None:
        """Cycle the power once this many more bytes are written, part-way through the next.

        If that write needs an erase, all that lies beyond the cut is left blank.
        """
        self._cut_after = count

    def write(self, vm: "VM", start: int, values: bytes) -> None:
        vm.spend(0)
        self.writes += 1
        end = start + len(values)
        result = self.data[:start] + values + self.data[end:]
        if self._always_erases or self.data[start:end].strip(_BLANK):
            self.erases += 1
            self.data[:] = _BLANK * len(self.data)
            vm.freeze(self._erase_ns)
        vm.freeze(_PROGRAM_NS)
        if self._cut_after is not None:
            if self._cut_after < len(values):
                cut, self._cut_after = start + self._cut_after, None
                self.data[:cut] = result[:cut]
                vm.machine.power_cycle()
                vm.check()
                return
            self._cut_after -= len(values)
        self.data[:] = result
