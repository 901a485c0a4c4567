"""The I2C bus, and what every chip on it has in common: a plug, and ways to fail."""

import itertools
import random
from abc import abstractmethod
from collections.abc import Iterator

from .part import Part
from .pins import Pins


class Chip(Part):
    def __init__(self, seed: int) -> None:
        self.answers_ff = False
        self.ignores_writes = False  # though it acknowledges them
        self.failure_rate = 0.0  # the share of transfers that go unacknowledged
        self.hung = False
        self._random = random.Random(seed)

    def power_down(self) -> None:
        self.hung = False

    def plug(self) -> None:
        self.hung = False
        super().plug()

    def acknowledges(self) -> bool:
        return self.live and not (self.failure_rate and self._random.random() < self.failure_rate)

    def point(self, data: bytes) -> None:
        """Take from a write only the register that the next read starts at, if it names one."""

    @abstractmethod
    def write(self, data: bytes) -> None: ...

    @abstractmethod
    def read(self) -> Iterator[int] | None:
        """Bytes for as long as the host clocks them, or None to refuse the address."""


class Bus:
    """Whole transfers, and what a host does by hand on the pins: probing and unsticking."""

    def __init__(self, pins: Pins, sda: str, scl: str, chips: dict[int, Chip]) -> None:
        self.sda, self.scl = sda, scl
        self.chips = chips
        self.stuck_pulses: float = 0
        self._pins = pins
        self._address_bits: list[bool] | None = None
        self._acknowledging = False
        pins.watch(sda, self._on_sda)
        pins.watch(scl, self._on_scl)
        self.fit_pull_ups(bool(chips))  # They are on the modules.

    def fit_pull_ups(self, fitted: bool) -> None:
        self.pull_ups = fitted
        for pin in self.sda, self.scl:
            self._pins.pull(pin, fitted or None)

    @property
    def jammed(self) -> bool:
        return self.stuck_pulses > 0 or any(chip.hung for chip in self.chips.values())

    @property
    def holds_sda_low(self) -> bool:
        return self._acknowledging or self.jammed

    def write(self, address: int, data: bytes) -> bool:
        chip = self._select(address)
        if chip and chip.ignores_writes:
            chip.point(data)
        elif chip:
            chip.write(data)
        return chip is not None

    def read(self, address: int) -> Iterator[int] | None:
        chip = self._select(address)
        if chip is None:
            return None
        return itertools.repeat(0xFF) if chip.answers_ff else chip.read()

    def _select(self, address: int) -> Chip | None:
        chip = self.chips.get(address)
        return chip if chip and self.pull_ups and not self.jammed and chip.acknowledges() else None

    def _on_sda(self, high: bool, at_ns: int) -> None:
        if self._pins.levels[self.scl]:  # a STOP or a START
            self._address_bits = None if high else []
            self._acknowledging = False

    def _on_scl(self, high: bool, at_ns: int) -> None:
        bits = self._address_bits
        if high:
            self.stuck_pulses = max(0, self.stuck_pulses - 1)
            if bits is not None:
                bits.append(self._pins.levels[self.sda])
        elif bits is not None and len(bits) == 8:
            address = sum(bit << place for place, bit in enumerate(reversed(bits[:7])))
            self._acknowledging = self.write(address, b"")
            self._address_bits = None
        else:
            self._acknowledging = False
