"""Matz Electronics' four-digit 7-segment module, with the faults of its firmware."""

import itertools
from collections.abc import Iterator

from .. import glyphs
from ..harness import Harness
from ..hookup import Hookup, Power
from ..i2c import Chip
from ..part import Display
from ..pins import Clock, Settings, Violations
from ..snapshot import Snapshot

DOTS, BLINK_MASK, BLINK_RATE, NUMBER_HIGH, NUMBER_LOW = range(4, 9)
LEFT_PAIR, RIGHT_PAIR, PADDING, BRIGHTNESS = range(9, 13)
POWER_UP = bytes([0, 0, 0, 0, 0x18, 0x18, 3, 0, 0, 0, 0, 4, 127])

# A and B are left of the digits, C and D the colon (upper first), and E the final point.
DOT_MASKS = {"A": 0x40, "B": 0x20, "C": 0x10, "D": 0x08, "E": 0x04}

# Where characters share a shape, the first one listed is how that shape is read back.
_SHAPES = {
    "abcdef": "0", "bc": "1Z", "abdeg": "2", "abcdg": "3", "bcfg": "4Y", "acdfg": "5S",
    "acdefg": "6", "abc": "7", "abcdefg": "8", "abcfg": "9Q", "abcefg": "A", "cdefg": "B",
    "adef": "C([{", "bcdeg": "D", "adefg": "E", "aefg": "F", "abcdfg": "G", "cefg": "H",
    "ef": "I/\\|", "bcde": "J", "bcefg": "KX", "def": "L", "ceg": "NM", "cdeg": "O@",
    "abefg": "P", "eg": "R", "defg": "T", "cde": "UW", "bcdef": "V", "abcd": "])}",
    "b": '"', "f": "'`", "de": "<", "dg": "=", "cd": ">", "d": "_", "g": "-", "": " \x7f",
    "abfg": "°",
}  # fmt: skip
_FONT = {character: shape for shape, characters in _SHAPES.items() for character in characters}
_COLON_READINGS = {"": "", "C": "'", "D": ".", "CD": ":"}


def _segments(value: int) -> str:
    if value >= 0x80:
        return "".join(name for place, name in enumerate("abcdefg") if value & 0x40 >> place)
    return _FONT.get(str(value % 10) if value < 32 else chr(value).upper(), "g")


class MatzModule(Chip, Display):
    def __init__(
        self, address: int, now_ns: Clock, violations: Violations, upside_down: bool
    ) -> None:
        super().__init__(seed=address)
        self._upside_down = upside_down
        self._now_ns = now_ns
        self._violations = violations
        self.power_up()

    def power_up(self) -> None:
        self.registers = bytearray(POWER_UP)
        self._pointer = 0
        self._powered_at_ns = self._now_ns()
        self._lit_dots = 0
        self._blinked_to_ms = 0

    def write(self, data: bytes) -> None:
        self._blink()
        self._pointer = data[0] if data else 255
        for register, value in zip(range(self._pointer, len(POWER_UP)), data[1:], strict=False):
            self._store(register, value)

    def read(self) -> Iterator[int] | None:
        self._violations.add("the segments module was read, which can hang it")
        if self._pointer > BRIGHTNESS:
            self.hung = True
        if self._pointer >= BRIGHTNESS:
            return None
        return itertools.chain(self.registers[self._pointer : BRIGHTNESS], itertools.repeat(0xFF))

    def snapshot(self) -> Snapshot:
        self._blink()
        brightness = self.registers[BRIGHTNESS] if self.live and not self.hung else 0
        segments = [_segments(value) if brightness else "" for value in self.registers[:4]]
        lit_dots = self._lit_dots if brightness else 0
        dots = "".join(name for name, mask in DOT_MASKS.items() if lit_dots & mask)
        digits = "".join(_SHAPES.get(shape, "?")[0] for shape in segments)
        colon = dots.strip("ABE")
        if self._upside_down:
            digits = glyphs.read(segments, glyphs.SEVEN, upside_down=True)
            colon = {"C": "D", "D": "C"}.get(colon, colon)
        return {
            "kind": "segments",
            "text": digits[:2] + _COLON_READINGS[colon] + digits[2:],
            "segments": segments,
            "dots": dots,
            "upside_down": self._upside_down,
            "brightness": brightness,
        }

    def _store(self, register: int, value: int) -> None:
        registers = self.registers
        registers[register] = value % 7 if register == BLINK_RATE else value
        if register in (NUMBER_HIGH, NUMBER_LOW):
            self._draw_number(registers[NUMBER_HIGH : NUMBER_LOW + 1], first=0, pad_flag=0x01)
        elif register == LEFT_PAIR:
            self._draw_number(bytearray([value]), first=0, pad_flag=0x02)
        elif register == RIGHT_PAIR:
            self._draw_number(bytearray([value]), first=2, pad_flag=0x04)

    def _draw_number(self, raw: bytearray, first: int, pad_flag: int) -> None:
        width = 2 * len(raw)
        number = min(max(int.from_bytes(raw, signed=True), 1 - 10 ** (width - 1)), 10**width - 1)
        text = f"{number:0{width}}" if self.registers[PADDING] & pad_flag else f"{number:{width}}"
        self.registers[first : first + width] = (int(c) if c.isdigit() else ord(c) for c in text)

    def _blink(self) -> None:
        """Catch up with the free-running blink. New dots reach the LEDs only in its on phase."""
        now_ms = (self._now_ns() - self._powered_at_ns) // 1_000_000
        bit = 12 - self.registers[BLINK_RATE]
        phase = now_ms >> bit
        if phase & 1 or phase != self._blinked_to_ms >> bit:
            self._lit_dots = self.registers[DOTS]
        if not phase & 1:
            self._lit_dots &= ~self.registers[BLINK_MASK]
        self._blinked_to_ms = now_ms


def wire(harness: Harness, number: int) -> MatzModule:
    address = harness.settings["SEGMENTS_ADDRESSES"][number]
    upside_down = harness.settings.get("SEGMENTS_ROTATION") == 180
    module = MatzModule(address, harness.now_ns, harness.violations, upside_down)
    harness.chips[address] = module
    return module


def hookup(settings: Settings) -> Hookup:
    addresses = settings["SEGMENTS_ADDRESSES"][: settings["DISPLAY"].count("segments")]
    return Hookup(
        "Matz Electronics 7-segment module",
        Power.FIVE_VOLTS,
        addresses=addresses,
        full_ma=470 * len(addresses),
        power_label="VIN",
    )
