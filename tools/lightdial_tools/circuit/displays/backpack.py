"""Adafruit's HT16K33 backpacks: four digits of 7 segments and a colon, or four of 14."""

from .. import glyphs
from ..harness import Harness
from ..hookup import Hookup, Power
from ..ht16k33 import COMMONS, ROW_MA, Backpacks
from ..pins import Settings
from ..snapshot import Snapshot

_DIGIT_BYTES = 0, 2, 6, 8
_COLON_BYTE, _COLON = 4, 0x02
_CHARACTER_BYTES = 0, 2, 4, 6  # each is the low half of a word


class SegmentBackpacks(Backpacks):
    def __init__(self, harness: Harness, number: int) -> None:
        super().__init__(harness, harness.addresses("backpack", number))
        self._alphanumeric = int(harness.settings["BACKPACK_SEGMENTS"]) == 14
        self._upside_down = harness.settings.get("BACKPACK_ROTATION") == 180

    def snapshot(self) -> Snapshot:
        segments: list[str] = []
        text = dots = ""
        for ram in (chip.lit for chip in self.chips):
            if self._alphanumeric:
                words = (ram[low] | ram[low + 1] << 8 for low in _CHARACTER_BYTES)
                shapes = [glyphs.lit(word, glyphs.FOURTEEN_BITS) for word in words]
                text += glyphs.read(shapes, glyphs.FOURTEEN, False, self._upside_down)
            else:
                shapes = [glyphs.lit(ram[byte], glyphs.SEVEN_BITS) for byte in _DIGIT_BYTES]
                colon = bool(ram[_COLON_BYTE] & _COLON)
                text += glyphs.read(shapes, glyphs.SEVEN, colon, self._upside_down)
                dots += ":" if colon else " "
            segments += shapes
        return {
            "kind": "backpack",
            "variant": "14" if self._alphanumeric else "7",
            "text": text,
            "segments": segments,
            "dots": dots,
            "upside_down": self._upside_down,
            "brightness": self.brightness,
        }


wire = SegmentBackpacks


def hookup(settings: Settings) -> Hookup:
    addresses, segments = settings["BACKPACK_ADDRESSES"], int(settings["BACKPACK_SEGMENTS"])
    leds = 4 * (segments + 1) + (segments == 7)  # with the points, and the colon
    return Hookup(
        f"Adafruit {segments}-segment backpack (HT16K33)",
        Power.FIVE_VOLTS,
        addresses=addresses,
        full_ma=leds * ROW_MA / COMMONS * len(addresses),
        note="If it has a pin marked IO or Vi2c, join that to 5 V too.",
    )
