"""A state machine that turns bytes into WS2812 pulses. Its frames are passed on whole.

Playing a panel's 12,000 edges a frame would be far too slow. So the program is run on two bytes,
to see that it sends them as the LEDs expect, and from then on only its timing is followed.
"""

from lightdial_tools.circuit.ws2812 import NEW_RESET_NS, ONE_NS, ZERO_NS

from .pio_core import Core, State
from .pio_feed import FIFO_WORDS, LANES, Buffer, Feed

_SAMPLES = (0x35, 0xCA)
_TOO_SOON = "a WS2812 frame began before the LEDs had taken the last one"


def sends_pixels(core: Core, cycle_ns: float) -> bool:
    """Whether each byte becomes eight pulses, highest bit first, with the line low afterwards."""
    if core.pull_threshold != 8:
        return False
    state = core.run(State(0), None).end
    for byte in _SAMPLES:
        step = core.run(state, byte * LANES[1])
        edges = [cycle for cycle, _ in step.changes]
        if state.pins or len(edges) != 16:
            return False
        for bit, (rise, fall) in enumerate(zip(edges[::2], edges[1::2], strict=True)):
            if round((fall - rise) * cycle_ns) not in (ONE_NS if byte << bit & 0x80 else ZERO_NS):
                return False
        state = step.end
    return True


class PixelFeed(Feed):
    """The LEDs show a frame from the moment that it starts."""

    def write(self, once: Buffer | None, loop: Buffer | None) -> None:
        if loop or not once or once.view.itemsize > 1:
            raise NotImplementedError("the simulator sends pixels only as bytes, and only once")
        now_ns, circuit = self._vm.timeline.now_ns, self._vm.circuit
        is_early = self._read_by_ns and now_ns < self._idle_ns + NEW_RESET_NS
        if is_early and _TOO_SOON not in circuit.violations:
            circuit.violations.append(_TOO_SOON)
        byte_ns = self._length_ns([self._run(self._state, 0)])
        self.reading = once
        self._idle_ns = max(now_ns, self._idle_ns) + len(once.content) * byte_ns
        self._read_by_ns = max(self._idle_ns - (FIFO_WORDS + 1) * byte_ns, now_ns + 1)
        (pin,) = self._names.values()
        circuit.neopixel_write(pin, once.content)
