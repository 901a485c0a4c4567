"""What sets one board apart from another: its pins, its modules and its sizes.

Each board is a file here, named by CircuitPython's id for it, and each chip is one in chips/.
The facts are those of CircuitPython 10.2.1's board files. Only SAMD21's heap is a measured one.
"""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .pins import ANY_PAD, Pin, Port, Units, fixed_units, matrix_units, sercom_units

__all__ = ["ALIASES", "ANY_PAD", "BOARDS", "Board", "Chip", "Pin", "Port", "nearest"]

_HERE = Path(__file__).parent
ALIASES = {"pico": "raspberry_pi_pico", "m0": "feather_m0_express"}
# What stands in for a board that has no file, by how the name of its chip starts.
_KIN = {
    "samd21": "m0",
    "sam": "feather_m4_express",
    "rp2350": "raspberry_pi_pico2",
    "esp32": "adafruit_feather_esp32s3_nopsram",
    "": "pico",
}


@dataclass(frozen=True)
class Chip:
    name: str
    platform: str
    core_hz: int
    heap_bytes: int
    modules: str  # those that all its boards have
    analog: str
    nvm_bytes: int
    nvm_erase_ms: int
    nvm_blank: int = 0xFF
    nvm_always_erases: bool = False  # and not only when a byte is written over
    knows_reset_reason: bool = True
    deep_sleep_reset_reason: str = "SOFTWARE"
    sleep_memory_bytes: int = 0
    sleep_memory_starts_random: bool = False
    sleep_memory_survives_reset: bool = True
    watchdog_max_s: int = 0
    any_pin_fits: bool = False
    last_deep_sleep_gpio: int = 99  # those above it cannot wake the chip
    spi_pads: Sequence[list[int]] = ()  # the pairs that can be clock and MOSI
    sercoms: Mapping[str, list[list[int]]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Board:
    id: str
    title: str
    mcu: str  # as the board's banner spells it
    chip: Chip
    pins: Mapping[str, Pin]
    ports: Mapping[Pin, Port]
    buses: Mapping[str, Sequence[Pin]]  # `board.I2C` and its like, with the pins that they take
    modules: frozenset[str]
    has_crystal: bool  # that the firmware keeps time by
    drive_bytes: int
    is_small_build: bool  # with no integers from 2**30, no safemode.py and fewer methods

    @property
    def is_samd21(self) -> bool:
        return self.chip.name == "samd21"

    @property
    def build(self) -> str:
        """Which of Lightdial's two builds it takes."""
        return "m0" if self.is_samd21 else "pico"

    @property
    def led_pin(self) -> str:
        """The circuit's name for `board.LED`, or "" if there is none."""
        return self.ports[self.pins["LED"]].name if "LED" in self.pins else ""


def nearest(mcu: str) -> str:
    """The name of the board that is most like any other with this chip."""
    return next(name for start, name in _KIN.items() if mcu.lower().startswith(start))


def _read(path: Path) -> dict[str, Any]:
    """A board that is `like` another gives only what differs. A pin with no names is one less."""
    facts = tomllib.loads(path.read_text(encoding="utf-8"))
    if "like" not in facts:
        return facts
    base = _read(path.with_stem(facts["like"]))
    pins = base["pins"] | facts.get("pins", {})
    return base | facts | {"pins": {pin: names for pin, names in pins.items() if names}}


def _units(chip: Chip, chip_pin: str, free_sercoms: list[int]) -> tuple[Units, Units]:
    if chip.sercoms:
        return sercom_units(chip.sercoms.get(chip_pin, []), free_sercoms)
    return matrix_units() if chip.any_pin_fits else fixed_units(chip_pin)


def _board(path: Path, chips: Mapping[str, Chip]) -> Board:
    facts = _read(path)
    chip = chips[facts["chip"]]
    pins: dict[str, Pin] = {}
    ports, by_chip_pin = {}, {}
    for chip_pin, text in facts["pins"].items():
        names = text.split()
        pin = by_chip_pin[chip_pin] = Pin(names[0])
        pins |= dict.fromkeys(names, pin)
        i2c, spi = _units(chip, chip_pin, facts.get("sercoms", []))
        name = next((name for name in names if name.removeprefix("GP").isdigit()), names[0])
        ports[pin] = Port(name, chip_pin, chip_pin in chip.analog.split(), i2c, spi)
    return Board(
        path.stem,
        facts["title"],
        facts["mcu"],
        chip,
        pins,
        ports,
        {bus: [by_chip_pin[name] for name in text.split()] for bus, text in facts["buses"].items()},
        frozenset(chip.modules.split() + facts.get("modules", "").split()),
        facts["crystal"],
        facts["drive_kb"] * 1024,
        facts.get("small_build", False),
    )


_CHIPS = {path.stem: Chip(path.stem, **_read(path)) for path in _HERE.glob("chips/*.toml")}
_BY_ID = {path.stem: _board(path, _CHIPS) for path in sorted(_HERE.glob("*.toml"))}
BOARDS = {alias: _BY_ID[id] for alias, id in ALIASES.items()} | _BY_ID
