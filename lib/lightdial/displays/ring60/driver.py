"""Colourclock's ring: 60 RGB LEDs on four shift registers, lit a third at a time.

Each third shows its bit planes in turn, each for twice as long as the one before. The lowest would
be too short for the LED drivers to follow, so they are lit for longer, in fewer frames of a cycle.
"""

from array import array

from micropython import const

from ...native import kernels
from .. import rgb
from ..scan import Scan, in_a_row
from .planes import (
    BOARDS,
    FRAME_WORDS,
    OUTPUTS,
    PLANES,
    SLOT_WORDS,
    SLOTS,
    STARTS,
    THIRD_WORDS,
    THIRDS,
    pack,
)

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.ring import Ring

_LEDS = const(60)
_UNUSED = const(255)
# The driver outputs for red, green and blue of each of the five LEDs that a board has in a third.
_LED_OUTPUTS = ((12, 13, 14), (10, 9, 8), (6, 7, 11), (3, 4, 5), (0, 1, 2))

_TICK_HZ = const(62_500_000)  # 16 ns. The shift clock is a fifth of this.
_TURNS = (2, 1, 2, 0)  # the plane that has the first slot, in each frame of a cycle
_FRAMES = const(4)
_TOP_LEVEL = const(4095)
_LIT_TICKS = const(16 * _TOP_LEVEL)  # of a third in a cycle, at full brightness
_DEAD_TICKS = const(1000)  # The thirds' transistors need 14 us to turn off.
_SHORTEST_TICKS = const(7)  # The drivers' outputs need about 100 ns to reach their current.

# Every `out` can stall, so every `out` holds /OE high.
_PROGRAM = """
.side_set 3
    out exec, 16      side {dark}        ; a `set pins` that selects the third
    set y, {slots}    side {dark}
slot:
    set x, 31         side {dark}
two_bits:
    out pins, 1       side {dark} [2]
    nop               side {clock} [1]
    out pins, 1       side {dark} [2]
    jmp x-- two_bits  side {clock} [1]
    out x, 16         side {dark} [1]
    jmp !x next       side {latch} [3]
    nop               side {dark} [3]
lit:
    jmp x-- lit       side 0
next:
    jmp y-- slot      side {dark}
    set pins, {none}  side {dark}
    out x, 16         side {dark}
dead:
    jmp x-- dead      side {dark}
"""
_SET_PINS = const(0xE000)
_SIDE_SET_SHIFT = const(10)


def _wiring(top: int, clockwise: bool) -> bytearray:
    """Return the canvas byte for each output, third by third and in the order sent."""
    wiring = bytearray([_UNUSED] * (THIRDS * BOARDS * OUTPUTS))
    for place in range(_LEDS):
        board, led = divmod((top + place if clockwise else top - place) % _LEDS, 15)
        third, in_third = divmod(led, 5)
        last = (third + 1) * BOARDS * OUTPUTS - 1
        for color, output in enumerate(_LED_OUTPUTS[in_third]):
            wiring[last - board * OUTPUTS - output] = 3 * place + color
    return wiring


def _pieces(planes: array[int]) -> list[tuple[int, int, memoryview]]:
    """Return the copies that make a cycle of frames from `planes`: start, end and words."""
    words, pieces = memoryview(planes), []
    for frame, plane in enumerate(_TURNS):
        first = frame * FRAME_WORDS
        pieces.append((first, first + FRAME_WORDS, words[:FRAME_WORDS]))
        if STARTS[plane] > FRAME_WORDS:
            for third in range(0, FRAME_WORDS, THIRD_WORDS):
                start, slot = first + third + 1, third + STARTS[plane]
                pieces.append((start, start + SLOT_WORDS, words[slot : slot + SLOT_WORDS]))
    return pieces


class Display:
    KINDS = ("ring",)
    full_ma = 1380  # 60 outputs of 29 mA, lit for 79% of the time

    def __init__(
        self,
        bus: Bus | None,
        data: Pin,
        clock: Pin,
        latch: Pin,
        enable: Pin,
        thirds: list[Pin],
        third_on: str,
        top: int,
        clockwise: bool,
    ) -> None:
        first_control, (clock_bit, latch_bit, dark) = in_a_row(
            [clock, latch, enable],
            "RING60_CLOCK, RING60_LATCH and RING60_ENABLE",
        )
        first_third, third_bits = in_a_row(thirds, "RING60_THIRDS")
        none = 0 if third_on == "high" else sum(third_bits)
        blank = array("H", [0] * FRAME_WORDS)
        for third, bit in enumerate(third_bits):
            blank[third * THIRD_WORDS] = _SET_PINS | dark << _SIDE_SET_SHIFT | none ^ bit
            blank[(third + 1) * THIRD_WORDS - 1] = _DEAD_TICKS
        self._scan = Scan(
            _PROGRAM.format(
                dark=dark,
                clock=dark | clock_bit,
                latch=dark | latch_bit,
                none=none,
                slots=SLOTS - 1,
            ),
            array("H", list(blank) * _FRAMES),
            _TICK_HZ,
            auto_pull=True,
            pull_threshold=16,
            first_out_pin=data,
            first_set_pin=first_third,
            set_pin_count=THIRDS,
            initial_set_pin_state=none,
            first_sideset_pin=first_control,
            initial_sideset_pin_state=dark,
        )
        self._pack = kernels.pack if kernels else pack
        self._wiring = _wiring(top, clockwise)
        self._in_order = array("H", range(0, 3 * _LEDS, 3))
        self._levels = array("H", [0] * 256)
        self._planes = array("H", list(blank) * 2)
        self._pieces = _pieces(self._planes)
        self._brightness = self._top_level = 0

    def canvas(self, kind: str) -> Ring:
        return rgb.ring(_LEDS)

    def lit(self, canvas: Ring) -> float:
        """The share of the full current that this draws at full brightness, after gamma."""
        light = bytearray(3 * _LEDS)
        rgb.paint(canvas.buffer, self._in_order, b"\0\1\2", 255, light, 3)
        return rgb.total(light) / (255 * len(light))

    def show(self, canvas: Ring, brightness: int) -> None:
        if brightness != self._brightness:
            self._dim(brightness)
        self._pack(canvas.buffer, self._wiring, self._levels, self._planes)
        cycle = self._scan.next_frame()
        for start, end, words in self._pieces:
            cycle[start:end] = words
        self._scan.swap()

    def off(self) -> None:
        self._scan.stop()

    def _dim(self, brightness: int) -> None:
        """Shorten every pulse, and have fewer levels once the shortest can shrink no more."""
        self._brightness = brightness
        lit_ticks = _LIT_TICKS * brightness // 255
        top = min(lit_ticks // _SHORTEST_TICKS, _TOP_LEVEL)
        if top != self._top_level:
            self._top_level = top
            for value in range(1, 256):
                self._levels[value] = (value * value * top + 255 * 255 // 2) // (255 * 255) or 1
        self._time(lit_ticks)

    def _time(self, lit_ticks: int) -> None:
        """Give each plane its lit time. The dead time takes the rest, to keep the frame rate."""
        unlit_ticks = _LIT_TICKS
        for plane in range(PLANES):
            count = 0  # The program skips a slot at 0, and otherwise counts down through 0.
            if self._top_level >> plane:
                frames = _TURNS.count(plane) or _FRAMES
                count = (lit_ticks << plane) // (self._top_level * frames) - 1
                unlit_ticks -= (count + 1) * frames
            for third in range(THIRDS):
                self._planes[third * THIRD_WORDS + STARTS[plane] + BOARDS] = count
        for third in range(THIRDS):
            self._planes[(third + 1) * THIRD_WORDS - 1] = _DEAD_TICKS + unlit_ticks // _FRAMES
