"""8x8 LED modules on HT16K33 backpacks."""

from ..harness import Harness, unturned
from ..hookup import Hookup, Power
from ..ht16k33 import ROW_MA, Backpacks
from ..pins import Settings
from ..snapshot import Snapshot


class MatrixPanel(Backpacks):
    def __init__(self, harness: Harness, number: int) -> None:
        super().__init__(harness, harness.addresses("matrix", number))
        self._wiring = [[_ram_bit(x, y, harness.settings) for x in range(8)] for y in range(8)]

    def snapshot(self) -> Snapshot:
        rams = [chip.lit for chip in self.chips]
        rows = [
            "".join(".#"[ram[byte] >> bit & 1] for ram in rams for byte, bit in row)
            for row in self._wiring
        ]
        return {"kind": "matrix", "rows": rows, "brightness": self.brightness}


def _ram_bit(x: int, y: int, settings: Settings) -> tuple[int, int]:
    """The byte and bit behind the dot that is seen at (x, y) from a module's top left."""
    x, y = unturned(x, y, settings["MATRIX_ROTATION"])
    height = 7 - y
    return 2 * x, (height + settings["MATRIX_BIT_OFFSET"]) % 8


wire = MatrixPanel


def hookup(settings: Settings) -> Hookup:
    addresses = settings["MATRIX_ADDRESSES"]
    return Hookup(
        "8x8 LED matrix on an HT16K33 backpack",
        Power.FIVE_VOLTS,
        addresses=addresses,
        full_ma=8 * ROW_MA * len(addresses),
    )
