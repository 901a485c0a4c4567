"""A module of four or six digits on Titan Micro's TM1637, at its two open-drain pins."""

import random

from .. import glyphs
from ..harness import Harness
from ..hookup import Hookup, Line, Power
from ..part import Display
from ..pins import Drive, Settings
from ..snapshot import Snapshot, light_level

DATA_COMMAND, DISPLAY_CONTROL, ADDRESS_COMMAND = 0x40, 0x80, 0xC0
READ_KEYS, FIXED_ADDRESS, DISPLAY_ON = 0x02, 0x04, 0x08
RAM_BYTES = 6
PULSE_SIXTEENTHS = 1, 2, 4, 10, 11, 12, 13, 14
# Assumed: a segment takes up to 20 mA, and is lit for at most its digit's share of the time.
SEGMENT_MA, IDLE_MA = 20, 1.0


class TM1637(Display):
    """The pull-ups are on the module, so once it is unplugged both lines float."""

    def __init__(self, harness: Harness) -> None:
        settings = harness.settings
        self.clock, self.data = settings["TM1637_CLOCK"], settings["TM1637_DATA"]
        self._grids = _grids(settings)
        self._points: bool = settings["TM1637_POINTS"] or len(self._grids) == 6
        self._upside_down = settings.get("TM1637_ROTATION") == 180
        self._pins, self._violations = harness.pins, harness.violations
        self._random = random.Random(1637)
        self._pins.watch(self.clock, self._on_clock)
        self._pins.watch(self.data, self._on_data)
        self.power_up()

    def power_up(self) -> None:
        self.ram = bytearray(self._random.randbytes(RAM_BYTES))
        self.display_on = False
        self.level = 0
        self._mode = self._address = 0
        self._command: int | None = None  # the first byte of this transfer
        self._bits: list[bool] | None = None  # None outside a transfer
        self._fit_pull_ups(True)

    def power_down(self) -> None:
        self._fit_pull_ups(None)

    @property
    def asleep(self) -> bool:
        return not (self.live and self.display_on)

    @property
    def brightness(self) -> int:
        return light_level(self._share)

    @property
    def current_ma(self) -> float:
        lit = sum(map(len, self._shapes())) + 2 * self._colon
        return self.live * (IDLE_MA + lit * SEGMENT_MA / len(self._grids) * self._share)

    def snapshot(self) -> Snapshot:
        shapes = self._shapes()
        return {
            "kind": "tm1637",
            "variant": "points" if self._points else "colon",
            "text": glyphs.read(shapes, glyphs.SEVEN, self._colon, self._upside_down),
            "segments": shapes,
            "dots": ":" if self._colon else " ",
            "upside_down": self._upside_down,
            "brightness": self.brightness,
        }

    @property
    def _share(self) -> float:
        return 0 if self.asleep else PULSE_SIXTEENTHS[self.level] / PULSE_SIXTEENTHS[-1]

    @property
    def _colon(self) -> bool:
        return not (self.asleep or self._points) and self.ram[1] >= 0x80

    def _shapes(self) -> list[str]:
        wired = 0 if self.asleep else 0xFF if self._points else 0x7F
        return [glyphs.lit(self.ram[grid] & wired, glyphs.SEVEN_BITS) for grid in self._grids]

    def _fit_pull_ups(self, level: bool | None) -> None:
        self._pins.held_low.discard(self.data)
        for pin in self.clock, self.data:
            self._pins.pull(pin, level)

    def _on_data(self, high: bool, at_ns: int) -> None:
        if self._pins.levels[self.clock] and self.data not in self._pins.held_low:
            self._bits = None if high else []  # a stop or a start
            self._command = None

    def _on_clock(self, high: bool, at_ns: int) -> None:
        bits, pins = self._bits, self._pins
        if bits is None or not self.live:
            return
        if high:
            bits.append(pins.levels[self.data])
            if self.data in pins.held_low and pins.drives.get(self.data) is Drive.HIGH:
                self._violations.add("the TM1637's data pin was driven high while it acknowledged")
        elif len(bits) == 8:
            self._take(sum(bit << place for place, bit in enumerate(bits)))
            pins.held_low.add(self.data)
        elif len(bits) == 9:
            pins.held_low.discard(self.data)
            bits.clear()

    def _take(self, byte: int) -> None:
        if self._command is None:
            self._command = byte & 0xC0
            if self._command == DATA_COMMAND:
                self._mode = byte
            elif self._command == DISPLAY_CONTROL:
                self.display_on, self.level = bool(byte & DISPLAY_ON), byte & 7
            elif self._command == ADDRESS_COMMAND:
                self._address = byte & 0x0F
        elif self._command == ADDRESS_COMMAND and not self._mode & READ_KEYS:
            if self._address < RAM_BYTES:
                self.ram[self._address] = byte
            self._address += not self._mode & FIXED_ADDRESS


def _grids(settings: Settings) -> list[int]:
    """Which of the chip's outputs has each digit, from the left."""
    if settings.get("TM1637_DIGITS") != 6:
        return [0, 1, 2, 3]
    # The usual module is two blocks of three digits, each wired from its right.
    return [2, 1, 0, 5, 4, 3] if settings["TM1637_ORDER"] == 321654 else [0, 1, 2, 3, 4, 5]


def wire(harness: Harness, number: int) -> TM1637:
    return TM1637(harness)


def hookup(settings: Settings) -> Hookup:
    return Hookup(
        f"TM1637 {'six' if len(_grids(settings)) == 6 else 'four'}-digit display",
        Power.LOGIC,
        [Line(settings["TM1637_CLOCK"], "CLK"), Line(settings["TM1637_DATA"], "DIO")],
        full_ma=8 * SEGMENT_MA,
        note="Not 5 V: the module would put that on the board's pins.",
    )
