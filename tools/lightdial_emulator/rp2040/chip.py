"""An RP2040 that runs on the caller's thread, a stretch of emulated time at a call."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rp2040py.device.bootrom import BOOTROM_B1
from rp2040py.device.load_flash import load_uf2
from rp2040py.gpio_pin import GPIOPinState
from rp2040py.irq import IRQ
from rp2040py.peripherals import watchdog, xosc
from rp2040py.peripherals.vreg_and_chip_reset import HAD_POR, HAD_RUN
from rp2040py.rp2040 import RP2040
from rp2040py.utils.logging import ConsoleLogger, LogLevel

from lightdial_tools.drive import fat

from . import peripherals
from .dma import Channel
from .radio import Radio
from .thumb import Thumb

CYCLE_NS = 8
_DRIVE_END = 2 << 20
_PICO_DRIVE_START, _PICO_W_DRIVE_START = 1024 << 10, 1540 << 10
_PICO_W_ID = b"BOARD=raspberry_pi_pico_w"
_LONGEST_SLICE_NS = 1_000_000_000
# The core and PIO take turns, so this is how late a DMA interrupt can be.
_SCAN_SLICE_NS = 2_000
_NEVER_DUE = 1 << 62  # a PIO block's, while each of its machines is off or waiting
_SAFE_MODE_WINDOW_NS = 1_000_000_000


class Chip:
    """The chip, given the firmware's UF2 and an empty drive, or else all the bytes of its flash."""

    def __init__(self, flash: Path | bytes) -> None:
        self.mcu = mcu = RP2040()
        mcu.logger = ConsoleLogger(LogLevel.ERROR)
        mcu.load_bootrom(BOOTROM_B1)
        if isinstance(flash, Path):
            load_uf2(flash, mcu)
        else:
            memoryview(mcu.flash)[: len(flash)] = flash
        self.is_pico_w = _PICO_W_ID in bytes(mcu.flash[:_DRIVE_END])
        start = _PICO_W_DRIVE_START if self.is_pico_w else _PICO_DRIVE_START
        self.drive = memoryview(mcu.flash)[start:_DRIVE_END]
        if isinstance(flash, Path):
            fat.format_drive(self.drive)
        self.ram = memoryview(mcu.sram)
        # With no owner, rp2040py would run PIO from an asyncio task.
        owner: Any = self
        mcu.simulator = owner
        mcu.watchdog.on_watchdog_trigger = self._on_watchdog
        mcu.qspi[1].add_listener(self._on_flash_select)
        peripherals.complete(mcu)
        mcu.dma.channels[:] = self._channels = [Channel(self, c.index) for c in mcu.dma.channels]
        mcu.leave_reset()

        self.asleep_ns = 0
        self.watchdog_timeouts = 0
        self.scanning = True
        self.radio: Radio | None = None
        self.on_pixels: Callable[[int, memoryview, float], None] = lambda *_: None
        self.on_reset: Callable[[], None] = lambda: None
        self._thumb = Thumb(mcu)
        self._reset_ns = 0
        self._stalled_ns = 0
        self._reboot_due = False
        self._powered, self._running = True, True

    @property
    def now_ns(self) -> int:
        return int(self.mcu.clock.nanos)

    @property
    def dormant(self) -> bool:
        """True in deep sleep, with the crystal stopped."""
        return self.mcu.xosc.read_uint32(xosc.XOSC_DORMANT) == xosc.DORMANT_VALUE

    def stall(self, length_ns: int) -> None:
        """Count this long as spent in a polling loop, without running the loop."""
        self._stalled_ns += length_ns

    def after(self, seconds: float, action: Callable[[], None]) -> None:
        self.mcu.clock.create_alarm(action).schedule(round(seconds * 1e9))

    def reset(self) -> None:
        """Pulse the RUN pin."""
        self._reset(HAD_RUN)

    def switch_power(self, on: bool) -> None:
        """This takes effect after the instruction that is running, which may be what asked."""
        self._powered = on

    def run_to(self, end_ns: int) -> None:
        mcu, core, clock = self.mcu, self.mcu.core, self.mcu.clock
        pio0, pio1 = mcu.pio
        for channel in self._channels:
            if self.scanning and channel.skipping:
                channel.abort()
                channel.start()
        is_dormant = self.dormant
        while (left_ns := end_ns - clock.nanos) > 0:
            if self._reboot_due:
                self._restart(from_watchdog=True)
            if self._powered != self._running:
                self._follow_power()
                is_dormant = False
            if clock.has_scheduled_alarm:
                left_ns = min(left_ns, clock.nanos_to_next_alarm)
            if not self._running:
                clock.tick(left_ns)
                continue
            scans = min(pio0.next_due_fp, pio1.next_due_fp) < _NEVER_DUE
            budget = int(min(left_ns, _SCAN_SLICE_NS if scans else _LONGEST_SLICE_NS)) // CYCLE_NS
            budget = budget or 1
            pass_time = self._scan if scans else clock.tick

            if self._stalled_ns > 0 and not self._interrupted():
                budget = min(budget, math.ceil(self._stalled_ns / CYCLE_NS))
                self._stalled_ns -= budget * CYCLE_NS
                pass_time(budget * CYCLE_NS)
            elif is_dormant and core.pending_interrupts >> IRQ.IO_BANK0 & 1:
                mcu.xosc.write_uint32(xosc.XOSC_DORMANT, xosc.WAKE_VALUE)
                is_dormant = False
            elif is_dormant or (core.waiting and not core.check_for_interrupts()):
                self.asleep_ns += budget * CYCLE_NS
                pass_time(budget * CYCLE_NS)
            else:
                core.waiting = False
                if core.interrupts_updated:
                    core.check_for_interrupts()
                timer_cycles = int(clock.nanos - self._reset_ns) // CYCLE_NS
                spent = self._thumb.run(budget, timer_cycles)
                pass_time(spent * CYCLE_NS)
                if spent < budget and not (core.interrupts_updated and core.check_for_interrupts()):
                    pass_time(core.execute_instruction() * CYCLE_NS)
                    is_dormant = self.dormant

    def _follow_power(self) -> None:
        """Reset as the power goes, which lets go of the pins, and again as it comes back."""
        self._running = self._powered
        self.mcu.sram[:] = bytes(len(self.mcu.sram))
        self._reset(HAD_POR)

    def _reset(self, cause: int) -> None:
        self.mcu.watchdog.reset()
        self.mcu.vreg_and_chip_reset.record_reset_cause(cause)
        self._restart(from_watchdog=False)

    def _interrupted(self) -> bool:
        """A polling loop gives way to interrupts, and so must the stall that stands for one."""
        core = self.mcu.core
        return bool(core.ipsr or (core.interrupts_updated and core.check_for_interrupts()))

    def _scan(self, length_ns: float) -> None:
        """Pass time with PIO and its DMA running, from one PIO instruction to the next."""
        tick = self.mcu.clock.tick
        blocks = [block for block in self.mcu.pio if not block.stopped]
        left = int(length_ns) // CYCLE_NS
        while left:
            cycles = left
            for block in blocks:
                cycles = min(cycles, math.ceil((block.next_due_fp - block.cycle_fp) / 256))
            cycles = max(cycles, 1)
            tick(cycles * CYCLE_NS)
            for block in blocks:
                block.advance(cycles)
            left -= cycles

    def _on_flash_select(self, state: GPIOPinState, _: GPIOPinState) -> None:
        # The pin is released only to poll BOOTSEL, for the second of the safe-mode window.
        if state not in (GPIOPinState.LOW, GPIOPinState.HIGH):
            self.stall(_SAFE_MODE_WINDOW_NS)

    def _on_watchdog(self) -> None:
        self.watchdog_timeouts += self.mcu.watchdog.read_uint32(watchdog.REASON) == watchdog.TIMER
        self._reboot_due = True

    def _restart(self, from_watchdog: bool) -> None:
        self._reboot_due = False
        self._reset_ns = self.now_ns
        self._stalled_ns = 0
        self.mcu.watchdog.write_uint32(watchdog.CTRL, 0)
        self.mcu.enter_reset(from_watchdog=from_watchdog)
        self.mcu.leave_reset()
        self.on_reset()
