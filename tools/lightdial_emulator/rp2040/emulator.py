"""A clock built on a Pico or a Pico W."""

from datetime import UTC, datetime
from pathlib import Path

from lightdial_tools.circuit import Snapshot
from lightdial_tools.circuit.pins import Settings
from lightdial_tools.network import Network
from lightdial_tools.simulator.boards import BOARDS

from ..emulator import USUAL_TIME, Emulator
from .chip import Chip
from .console import Console
from .radio import Radio
from .wires import Wires

_MARGIN_S = 1e-6  # so that rounding cannot put a look at the latch before the alarm


class Pico(Emulator):
    """Without `usb` there is no console, deep sleep is real, and a latch can cut the power."""

    chip: Chip

    def __init__(
        self,
        flash: Path | bytes,
        drive: Path,
        settings: Settings | None = None,
        *,
        at: datetime | None = USUAL_TIME,
        rtc: str | None = "ds1307",
        usb: bool = True,
    ) -> None:
        self.chip = chip = Chip(flash)
        console = Console(chip.mcu.usb_ctrl, usb)
        self.network = Network(lambda: self.now_ns, at or datetime.now(UTC))
        chip.radio = Radio(chip.mcu, self.network) if chip.is_pico_w else None
        board = BOARDS["raspberry_pi_pico_w" if chip.is_pico_w else "pico"]
        super().__init__(chip, console, board, drive, settings, at, rtc)
        self._wires = Wires(chip, self.circuit, lambda: self.now_ns)
        if self.circuit.latch:
            self.circuit.usb_power = usb
            self.circuit.on_power.append(self._on_power)

    def _on_power(self, on: bool) -> None:
        self.chip.switch_power(on)
        alarm_ns = self.circuit.rtc.next_alarm_ns if self.circuit.rtc else None
        if not on and alarm_ns is not None:
            self.chip.after((alarm_ns - self.now_ns) / 1e9 + _MARGIN_S, self.circuit.follow_latch)

    def _sense(self) -> None:
        self._wires.sense()

    def expose(self, seconds: float = 0.01) -> list[Snapshot]:
        """Run with PIO scanning, and return the displays as a camera would see them."""
        was_scanning, self.chip.scanning = self.chip.scanning, True
        self.circuit.begin_exposure(self.now_ns)
        self.run(seconds)
        self.circuit.end_exposure(self.now_ns)
        self.chip.scanning = was_scanning
        return self.displays
