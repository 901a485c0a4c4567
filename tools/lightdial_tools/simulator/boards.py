"""What sets one board apart from another: its pins, its modules and its sizes."""

from collections.abc import Mapping
from dataclasses import dataclass


class Pin:
    """A `microcontroller.Pin`. As on a board, a program can only compare it and print it."""

    __slots__ = ("_label",)

    def __init__(self, label: str) -> None:
        self._label = label

    def __repr__(self) -> str:
        return f"board.{self._label}"


@dataclass(frozen=True, eq=False)
class Port:
    """What the chip knows about a pin."""

    name: str  # the one that the circuit knows it by
    number: int
    analog: bool
    i2c: Mapping[str, int]  # the pad that it is on each unit that can reach it
    spi: Mapping[str, int]


@dataclass(frozen=True, eq=False)
class Board:
    id: str
    title: str
    chip: str
    pins: Mapping[str, Pin]
    ports: Mapping[Pin, Port]
    spi_pads: frozenset[tuple[int, int]]  # the pairs that can be clock and MOSI
    modules: frozenset[str]
    core_hz: int
    heap_bytes: int
    nvm_bytes: int

    @property
    def is_samd21(self) -> bool:
        return self.chip.startswith("samd21")


def _wire(rows: list[tuple[str, Port]]) -> tuple[dict[str, Pin], dict[Pin, Port]]:
    pins: dict[str, Pin] = {}
    ports = {}
    for names, port in rows:
        pin = Pin(names.split()[0])
        pins |= dict.fromkeys(names.split(), pin)
        ports[pin] = port
    return pins, ports


def _pico_pin(n: int) -> tuple[str, Port]:
    names = {
        23: "SMPS_MODE GP23",
        24: "VBUS_SENSE GP24",
        25: "LED GP25",
        26: "GP26_A0 GP26 A0",
        27: "GP27_A1 GP27 A1",
        28: "GP28_A2 GP28 A2",
        29: "A3 VOLTAGE_MONITOR",
    }
    port = Port(f"GP{n}", n, n >= 26, {f"I2C{n // 2 % 2}": n % 2}, {f"SPI{n // 8 % 2}": n % 4})
    return names.get(n, port.name), port


# Names, number (PA00 is 0 and PB00 is 32), and pad on each SERCOM. The drive's flash has SERCOM 2.
_FEATHER_PINS: list[tuple[str, int, dict[int, int]]] = [
    ("A0", 2, {}),
    ("A1", 40, {4: 0}),
    ("A2", 41, {4: 1}),
    ("A3", 4, {0: 0}),
    ("A4", 5, {0: 1}),
    ("A5", 34, {5: 0}),
    ("SCK", 43, {4: 3}),
    ("MOSI", 42, {4: 2}),
    ("MISO", 12, {4: 0}),
    ("D0 RX", 11, {0: 3}),
    ("D1 TX", 10, {0: 2}),
    ("SDA", 22, {3: 0, 5: 0}),
    ("SCL", 23, {3: 1, 5: 1}),
    ("D5", 15, {4: 3}),
    ("D6", 20, {5: 2, 3: 2}),
    ("D9 VOLTAGE_MONITOR BATTERY", 7, {0: 3}),
    ("D10", 18, {1: 2, 3: 2}),
    ("D11", 16, {1: 0, 3: 0}),
    ("D12", 19, {1: 3, 3: 3}),
    ("LED D13", 17, {1: 1, 3: 1}),
    ("NEOPIXEL", 6, {0: 2}),
]


def _feather_pin(names: str, number: int, pads: dict[int, int]) -> tuple[str, Port]:
    units = {f"SERCOM{unit}": pad for unit, pad in pads.items()}
    analog = 2 <= number <= 11 or 32 <= number <= 41
    return names, Port(names.split()[0], number, analog, units, units)


_EVERY_BOARD = """
    __future__ adafruit_pixelbuf analogio array board busio collections digitalio gc math
    microcontroller micropython os random rtc struct supervisor sys time usb_hid usb_midi
"""
_RP2040_ONLY = """
    _asyncio adafruit_bus_device alarm binascii errno io json rainbowio re rp2pio select
    traceback watchdog
"""

BOARDS = {
    "pico": Board(
        "raspberry_pi_pico",
        "Raspberry Pi Pico",
        "rp2040",
        *_wire([_pico_pin(n) for n in range(30)]),
        spi_pads=frozenset({(2, 3)}),
        modules=frozenset((_EVERY_BOARD + _RP2040_ONLY).split()),
        core_hz=125_000_000,
        heap_bytes=180_000,
        nvm_bytes=4096,
    ),
    "m0": Board(
        "feather_m0_express",
        "Adafruit Feather M0 Express",
        "samd21g18",
        *_wire([_feather_pin(*row) for row in _FEATHER_PINS]),
        spi_pads=frozenset({(1, 0), (1, 3), (3, 0), (3, 2)}),
        modules=frozenset(_EVERY_BOARD.split()),
        core_hz=48_000_000,
        heap_bytes=17_000,
        nvm_bytes=256,
    ),
}
