"""A chain of WS2812 or SK6812 LEDs, which rings, panels and strip digits are all made of."""

import math
from collections.abc import Sequence

from .harness import Harness
from .hookup import Hookup, Line, Power, Spot
from .part import Display

# How long the line is high for each bit: the span of the WS2812B's and SK6812's datasheets.
ZERO_NS, ONE_NS = range(150, 501), range(550, 5001)
# Old LEDs take 50 us of low as the end of a frame, and new ones need 280.
OLD_RESET_NS, NEW_RESET_NS = 50_000, 280_000
CHANNEL_MA, IDLE_MA = 20, 1


class Strip(Display):
    """It is on the LED supply, and takes either pulses on its pin or whole frames."""

    def __init__(self, harness: Harness, pin: str, count: int, order: str) -> None:
        self.pin = pin
        self.frames = 0
        self._count, self._order = count, order.upper()
        self._pins, self._supply = harness.pins, harness.supply
        self._now_ns, self._violations = harness.now_ns, harness.violations
        self._rose_at_ns = self._fell_at_ns = 0
        harness.pins.watch(pin, self._on_edge)
        harness.pixel_inputs[pin] = self._on_frame
        harness.supply.on_power_up.append(self.power_up)
        harness.checks.append(self._check_back_power)
        self.power_up()

    def power_up(self) -> None:
        self._latched = bytearray(self._count * len(self._order))
        self._bits: list[str] = []

    @property
    def shown(self) -> bytes:
        """Each LED's bytes as they came down the wire, in chain order."""
        now_ns = self._now_ns()
        if not self._pins.levels[self.pin] and now_ns - self._fell_at_ns >= OLD_RESET_NS:
            self._end_frame()
        return bytes(self._latched if self._has_power(now_ns) else len(self._latched))

    @property
    def colours(self) -> list[list[int]]:
        """Red, green and blue in chain order. A white LED adds to all three."""
        shown, step = self.shown, len(self._order)
        channels = [shown[self._order.index(name) :: step] for name in "RGB"]
        if "W" in self._order:
            whites = shown[self._order.index("W") :: step]
            channels = [
                bytes(min(255, own + white) for own, white in zip(channel, whites, strict=True))
                for channel in channels
            ]
        return [list(colour) for colour in zip(*channels, strict=True)]

    @staticmethod
    def mixed(colours: list[list[int]], leds: list[int]) -> list[int]:
        """The colour of a diffuser that has these of the LEDs behind it."""
        if len(leds) == 1:
            return colours[leds[0]]
        channels = zip(*(colours[led] for led in leds), strict=True)
        return [math.ceil(sum(levels) / len(leds)) for levels in channels]

    @property
    def asleep(self) -> bool:
        """These LEDs have no standby: dark is the least that they can do."""
        return not any(self.shown)

    @property
    def brightness(self) -> int:
        return max(self.shown)

    @property
    def current_ma(self) -> float:
        idle_ma = IDLE_MA * self._count * self._has_power(self._now_ns())
        return idle_ma + CHANNEL_MA * sum(self.shown) / 255

    def _has_power(self, at_ns: int) -> bool:
        return self.live and self._supply.is_up(at_ns)

    def _check_back_power(self) -> None:
        if self._pins.levels[self.pin]:
            self._is_listening(self._now_ns(), settled=False)

    def _is_listening(self, at_ns: int, settled: bool = True) -> bool:
        """Whether the LEDs take a pulse now. One that comes at the wrong time breaks a rule."""
        if not self.live:
            return False
        if not self._supply.is_up(at_ns):
            self._violations.add("the WS2812 LEDs were back-powered through their data pin")
        elif settled and not self._supply.is_settled(at_ns):
            self._violations.add("the WS2812 LEDs were sent data before their supply had settled")
        else:
            return True
        return False

    def _on_frame(self, data: bytes) -> None:
        if data and self._is_listening(self._now_ns()):
            self._latch(data)

    def _on_edge(self, high: bool, at_ns: int) -> None:
        if high:
            self._rose_at_ns, low_ns = at_ns, at_ns - self._fell_at_ns
            if self._bits and OLD_RESET_NS <= low_ns < NEW_RESET_NS:
                self._violations.add("a pause in WS2812 data would end the frame on only some LEDs")
            if low_ns >= OLD_RESET_NS:
                self._end_frame()
            return
        self._fell_at_ns, high_ns = at_ns, at_ns - self._rose_at_ns
        if high_ns >= ONE_NS.stop or not high_ns:  # a level, and no pulse
            self._is_listening(at_ns, settled=False)
        elif self._is_listening(at_ns):
            if high_ns not in ZERO_NS and high_ns not in ONE_NS:
                self._violations.add("a WS2812 pulse was neither a zero nor a one")
            self._bits.append("01"[high_ns in ONE_NS])

    def _end_frame(self) -> None:
        bits, self._bits = "".join(self._bits), []
        if count := len(bits) // 8:
            self._latch(int(bits[: 8 * count], 2).to_bytes(count))

    def _latch(self, data: bytes) -> None:
        """LEDs that the data does not reach keep their colour."""
        length = min(len(data) - len(data) % len(self._order), len(self._latched))
        self._latched[:length] = data[:length]
        self.frames += 1


def strip_hookup(
    title: str, pin: str, order: str, skip: int, chain: Sequence[Spot | None]
) -> Hookup:
    return Hookup(
        f"{title} ({'SK6812 RGBW' if 'W' in order.upper() else 'WS2812B'})",
        Power.FIVE_VOLTS_OR_CELL,
        [Line(pin, "DIN", shifted=True, series_ohms=330)],
        full_ma=sum(map(bool, chain)) * len(order) * CHANNEL_MA,
        dark_ma=(skip + len(chain)) * IDLE_MA,
        gated=True,
        power_label="5V",
        microfarads=470,
        note="Use the end marked DIN, not DOUT.",
        extras={"single LED of the same kind, to hide": skip} if skip else {},
        chain=chain,
        hidden_leds=skip,
    )
