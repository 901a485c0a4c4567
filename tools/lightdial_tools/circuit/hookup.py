"""How a display or a clock chip is wired up, as `lightdial wiring` draws and lists it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

Spot = tuple[float, float]  # across and down, seen from the front


class Power(Enum):
    LOGIC = auto()  # the board's 3.3 V
    FIVE_VOLTS = auto()
    FIVE_VOLTS_OR_CELL = auto()  # works well enough straight from a lithium cell


@dataclass(frozen=True)
class Line:
    """One wire, from a pin of the board to the part."""

    pin: str
    label: str  # as printed on the part
    held: bool | None = None  # the level that a resistor keeps it at while nothing drives it
    shifted: bool = False  # whether a part on 5 V needs it raised to 5 V
    series_ohms: int = 0


@dataclass(frozen=True)
class Hookup:
    title: str  # what to buy
    power: Power
    lines: Sequence[Line] = ()  # none for a part on the I2C bus
    addresses: Sequence[int] = ()  # on the I2C bus, one for each copy of the part
    full_ma: float = 0  # of all copies, with everything lit
    dark_ma: float = 0  # what they draw besides, which no limit can lower
    gated: bool = False  # whether POWER_PIN switches its supply
    power_label: str = "VCC"
    logic_label: str = ""  # a second supply pin, for 3.3 V
    microfarads: int = 0  # across its supply
    note: str = ""
    extras: Mapping[str, int] = field(default_factory=dict)  # more to buy, and how many
    chain: Sequence[Spot | None] = ()  # where each LED of a strip is, unless it is never lit
    hidden_leds: int = 0  # that come before those
