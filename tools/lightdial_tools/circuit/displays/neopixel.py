"""A ring of WS2812 or SK6812 LEDs, or several inside one another on one chain."""

import math

from ..harness import Harness, clockwise
from ..hookup import Hookup
from ..pins import Settings
from ..snapshot import Snapshot
from ..ws2812 import Strip, strip_hookup


class NeoPixelRing(Strip):
    def __init__(self, harness: Harness) -> None:
        settings = harness.settings
        skip = settings.get("NEOPIXEL_SKIP", 0)
        self._rings = [[skip + led for led in ring] for ring in _rings(settings)]
        count = skip + sum(map(len, self._rings))
        super().__init__(harness, settings["NEOPIXEL_PIN"], count, settings["NEOPIXEL_ORDER"])

    def snapshot(self) -> Snapshot:
        colours = self.colours
        rings = [[colours[led] for led in ring] for ring in self._rings]
        if len(rings) == 1:
            return {"kind": "neopixel", "pixels": rings[0]}
        return {"kind": "neopixel", "pixels": rings[0], "rings": rings}


def _rings(settings: Settings) -> list[list[int]]:
    """From the outside in, each ring's places in the chain, clockwise from 12 o'clock."""
    keys = [settings["NEOPIXEL_" + key] for key in ("COUNT", "TOP", "CLOCKWISE")]
    rings: list[list[int]] = []
    for count, top, way in zip(*keys, strict=True) if isinstance(keys[0], list) else [keys]:
        first = sum(map(len, rings))
        rings.append([first + led for led in clockwise(count, top, way)])
    return sorted(rings, key=len, reverse=True)


def wire(harness: Harness, number: int) -> NeoPixelRing:
    return NeoPixelRing(harness)


def hookup(settings: Settings) -> Hookup:
    rings = _rings(settings)
    places = {}
    radius = math.inf
    for ring in rings:
        radius = min(len(ring) / math.tau, 0.9 * radius) if len(ring) > 1 else 0
        for step, led in enumerate(ring):
            angle = math.tau * step / len(ring)
            places[led] = radius * math.sin(angle), -radius * math.cos(angle)
    counts = " + ".join(str(len(ring)) for ring in rings)
    return strip_hookup(
        f"NeoPixel ring{'s' * (len(rings) > 1)}, {counts} LEDs",
        settings["NEOPIXEL_PIN"],
        settings["NEOPIXEL_ORDER"],
        settings.get("NEOPIXEL_SKIP", 0),
        [places[led] for led in sorted(places)],
    )
