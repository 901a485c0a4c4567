"""A chain of 8x8 modules on MAX7219s."""

import random

from ..harness import Harness, unturned
from ..hookup import Hookup, Line, Power
from ..part import Display
from ..pins import Settings
from ..snapshot import Snapshot, light_level

FIRST_ROW, DECODE, INTENSITY, SCAN_LIMIT, RUN, TEST = 1, 9, 10, 11, 12, 15
WORD_BITS = 16
# The datasheet's typical figures, with the 10 k resistor that modules have.
SEGMENT_MA, RUNNING_MA, SHUTDOWN_MA = 40, 8, 0.15
_CODE_B = bytes.fromhex("7e 30 6d 79 33 5b 5f 70 7f 7b 01 4f 37 0e 67 00")  # 0 to 9, -EHLP, blank
_FULL_DUTY = 31 / 32


class MAX7219:
    def __init__(self, registers: bytes) -> None:
        self.registers = bytearray(registers)

    @property
    def testing(self) -> bool:
        """Display test lights everything at full brightness, even in shutdown."""
        return bool(self.registers[TEST] & 1)

    @property
    def asleep(self) -> bool:
        return not (self.registers[RUN] & 1 or self.testing)

    @property
    def duty(self) -> float:
        if self.testing:
            return _FULL_DUTY
        return 0 if self.asleep else (2 * (self.registers[INTENSITY] & 15) + 1) / 32

    @property
    def scanned(self) -> int:
        return 8 if self.testing else (self.registers[SCAN_LIMIT] & 7) + 1

    @property
    def rows(self) -> list[int]:
        if self.testing or self.asleep:
            return [0xFF * self.testing] * 8
        rows = [0] * 8
        for row in range(self.scanned):
            value = self.registers[FIRST_ROW + row]
            decoded = self.registers[DECODE] >> row & 1
            rows[row] = value & 0x80 | _CODE_B[value & 15] if decoded else value
        return rows

    @property
    def current_ma(self) -> float:
        if self.asleep:
            return SHUTDOWN_MA
        lit = sum(row.bit_count() for row in self.rows)
        return RUNNING_MA + lit * SEGMENT_MA * self.duty / self.scanned


class Chain(Display):
    """`chips[0]` is nearest the board. As on cheap modules, every register starts at random."""

    def __init__(self, harness: Harness) -> None:
        settings = harness.settings
        self.clock, self.data = settings["MAX7219_CLOCK"], settings["MAX7219_DATA"]
        self.select = settings["MAX7219_SELECT"]
        self._count: int = settings["MAX7219_MODULES"]
        self._reversed: bool = settings["MAX7219_REVERSED"]
        degrees = settings["MAX7219_ROTATION"]
        self._wiring = [[unturned(x, y, degrees) for x in range(8)] for y in range(8)]
        if settings.get("MAX7219_MIRROR"):
            self._wiring = [row[::-1] for row in self._wiring]
        self._pins, self._violations = harness.pins, harness.violations
        self._random = random.Random(7219)
        harness.pins.watch(self.clock, self._on_clock)
        harness.pins.watch(self.select, self._on_select)
        harness.spi_inputs[self.clock, self.data] = self._spi_write
        self.power_up()

    def power_up(self) -> None:
        self.chips = [MAX7219(self._random.randbytes(16)) for _ in range(self._count)]
        self._shifted = self._random.getrandbits(WORD_BITS * self._count)

    def upset(self) -> None:
        """Spoil every chip's set-up, as noise on the wires can. The rows keep their data."""
        for chip in self.chips:
            for register in DECODE, INTENSITY, SCAN_LIMIT, RUN, TEST:
                chip.registers[register] = self._random.randrange(256)

    @property
    def asleep(self) -> bool:
        return not self.live or all(chip.asleep for chip in self.chips)

    @property
    def brightness(self) -> int:
        return light_level(self.live * max(chip.duty for chip in self.chips) / _FULL_DUTY)

    @property
    def current_ma(self) -> float:
        return self.live * sum(chip.current_ma for chip in self.chips)

    def snapshot(self) -> Snapshot:
        from_left = self.chips if self._reversed else self.chips[::-1]
        modules = [chip.rows if self.live else [0] * 8 for chip in from_left]
        rows = [
            "".join(".#"[module[y] >> 7 - x & 1] for module in modules for x, y in row)
            for row in self._wiring
        ]
        return {"kind": "max7219", "rows": rows, "brightness": self.brightness}

    def _spi_write(self, data: bytes, polarity: int, phase: int) -> None:
        if polarity != phase:
            self._violations.add("max7219 data changed on the rising clock edge, which samples it")
        else:
            self._shift(int.from_bytes(data), 8 * len(data))

    def _on_clock(self, high: bool, at_ns: int) -> None:
        if high:
            self._shift(self._pins.levels[self.data], 1)

    def _shift(self, bits: int, count: int) -> None:
        """The chips shift whether or not they are selected."""
        self._shifted = (self._shifted << count | bits) & (1 << WORD_BITS * self._count) - 1

    def _on_select(self, high: bool, at_ns: int) -> None:
        if high:
            for place, chip in enumerate(self.chips):
                word = self._shifted >> WORD_BITS * place
                chip.registers[word >> 8 & 15] = word & 0xFF


def wire(harness: Harness, number: int) -> Chain:
    return Chain(harness)


def hookup(settings: Settings) -> Hookup:
    count = settings["MAX7219_MODULES"]
    labels = {"DATA": "DIN", "SELECT": "CS", "CLOCK": "CLK"}
    return Hookup(
        f"MAX7219 matrix, {8 * count} by 8 (FC-16 modules)",
        Power.FIVE_VOLTS,
        [Line(settings[f"MAX7219_{key}"], label, shifted=True) for key, label in labels.items()],
        full_ma=count * (RUNNING_MA + 8 * SEGMENT_MA * _FULL_DUTY),
        note="Use the end marked DIN, not DOUT.",
    )
