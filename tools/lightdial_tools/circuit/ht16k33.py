"""8x8 LED modules on HT16K33 backpacks."""

import itertools
from collections.abc import Iterator

from .i2c import Chip
from .pins import Clock, Settings
from .snapshot import Snapshot, light_level

SET_POINTER, SYSTEM_SETUP, DISPLAY_SETUP, DIMMING = 0x00, 0x20, 0x80, 0xE0
RAM_BYTES = 16


class HT16K33(Chip):
    def __init__(self, address: int, now_ns: Clock) -> None:
        super().__init__(seed=address)
        self._now_ns = now_ns
        self.power_up()

    def power_up(self) -> None:
        self.ram = bytearray(self._random.randbytes(RAM_BYTES))
        self.standby = True
        self.display_on = False
        self.blink = 0
        self.dimming = 15
        self._pointer = 0

    def write(self, data: bytes) -> None:
        if not data:
            return
        command, argument = data[0] & 0xF0, data[0] & 0x0F
        if command == SET_POINTER:
            for offset, value in enumerate(data[1:], argument):
                self.ram[offset % RAM_BYTES] = value
            self._pointer = (argument + len(data) - 1) % RAM_BYTES
        elif command == SYSTEM_SETUP:
            self.standby = not argument & 1
        elif command == DISPLAY_SETUP:
            self.display_on = bool(argument & 1)
            self.blink = argument >> 1 & 3
        elif command == DIMMING:
            self.dimming = argument

    def read(self) -> Iterator[int]:
        return itertools.cycle(self.ram[self._pointer :] + self.ram[: self._pointer])

    @property
    def duty(self) -> float:
        """The share of full light in a lit dot. Dimming 0 is a sixteenth, not dark."""
        blinked_off = self.blink and self._now_ns() // (125_000_000 << self.blink) % 2
        if self.standby or blinked_off or not (self.plugged and self.display_on):
            return 0
        return (self.dimming + 1) / 16


class MatrixPanel:
    """Modules side by side, from left to right."""

    def __init__(self, chips: list[HT16K33], settings: Settings) -> None:
        self.chips = chips
        self._wiring = [[_ram_bit(x, y, settings) for x in range(8)] for y in range(8)]

    def snapshot(self) -> Snapshot:
        rams = [chip.ram if chip.duty else bytes(RAM_BYTES) for chip in self.chips]
        rows = [
            "".join(".#"[ram[byte] >> bit & 1] for ram in rams for byte, bit in row)
            for row in self._wiring
        ]
        duty = max((chip.duty for chip in self.chips), default=0)
        return {"kind": "matrix", "rows": rows, "brightness": light_level(duty)}


def _ram_bit(x: int, y: int, settings: Settings) -> tuple[int, int]:
    """The byte and bit behind the dot that is seen at (x, y) from a module's top left."""
    for _ in range(settings["MATRIX_ROTATION"] // 90):
        x, y = 7 - y, x
    height = 7 - y
    return 2 * x, (height + settings["MATRIX_BIT_OFFSET"]) % 8
