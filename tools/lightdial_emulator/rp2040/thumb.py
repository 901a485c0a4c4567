"""Runs plain instructions in C: in rp2040py alone, one start of the clock takes minutes."""

import ctypes
import functools
from pathlib import Path

from rp2040py.rp2040 import RP2040

from ..compiled import address_of, library


class _Core(ctypes.Structure):
    _fields_ = (
        ("memories", ctypes.c_void_p * 5),
        ("timer_cycles", ctypes.c_uint64),
        ("apsr", ctypes.c_uint32),
        ("pc_and_flags", ctypes.c_uint32 * 2),
    )


class Thumb:
    """A faster way through the instructions of `chip`'s core that touch only memory."""

    def __init__(self, chip: RP2040) -> None:
        self._core = chip.core
        self._divider = bytearray(7 * 4)
        memories = (chip.core.registers, self._divider, chip.bootrom, chip.flash, chip.sram)
        self._state = _Core(tuple(map(address_of, memories)))
        native = library(Path(__file__).with_suffix(".c"))
        self._run = functools.partial(native.run, ctypes.byref(self._state))

    def run(self, budget_cycles: int, timer_cycles: int) -> int:
        """Return the cycles spent: fewer than the budget if rp2040py must do the next step."""
        self._state.timer_cycles = timer_cycles
        self._state.apsr = self._core.apsr
        spent: int = self._run(budget_cycles)
        self._core.apsr = self._state.apsr
        return spent
