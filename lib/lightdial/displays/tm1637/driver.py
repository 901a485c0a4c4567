"""A TM1637 module: four 7-segment digits, with a colon or with a point after each.

Its two wires are like I2C's, but with no address and the low bit first. They are driven high as
well as low, since many modules have capacitors that their own pull-ups are slow to charge.
"""

from digitalio import DigitalInOut, Pull
from microcontroller import delay_us
from micropython import const

from ...canvas.fonts.segments7 import glyph
from ...canvas.pointed_text import PointedText
from ...canvas.text import Text
from ...report import once

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus

_WRITE_IN_ORDER = const(0x40)
_FIRST_DIGIT = const(0xC0)
_DISPLAY_OFF = const(0x80)
_DISPLAY_ON = const(0x88)
_DUTIES = const(b"\x01\x02\x04\x0a\x0b\x0c\x0d\x0e")  # of each brightness, in sixteenths
_EDGE_US = const(10)

_POINT = const(0x80)  # on a module with a colon, the second digit's point is the colon
_LOWER_LEFT = const(0x10)

# In a text canvas's `lit`
_MIDDLE_DOTS = const(0b101100)
_END_POINT = const(0b010000)


class Display:
    """Every frame is sent whole, so a module that was unplugged needs no other set-up."""

    KINDS = ("text",)
    full_ma = 160  # one digit of eight LEDs at a time, at up to 20 mA each

    def __init__(self, bus: Bus | None, clock: Pin, data: Pin, points: bool, *_: object) -> None:
        """Any further settings are for full.py, which this stands in for if it cannot load."""
        self.clock = DigitalInOut(clock)
        self.data = DigitalInOut(data)
        self.points = points

    def canvas(self, kind: str) -> Text:
        """Four characters."""
        text = (PointedText if self.points else Text)(4, True)
        text.is_seven_segment = True
        return text

    def show(self, canvas: Text, brightness: int) -> None:
        """Send a frame. Raises OSError if the module does not answer."""
        level = 7
        while level and _DUTIES[level] * 255 > _DUTIES[7] * brightness:
            level -= 1
        for message in (_WRITE_IN_ORDER,), self.pack(canvas), (_DISPLAY_ON | level,):
            if not self._send(message):
                once("The TM1637 does not answer. Check its power, TM1637_CLOCK and TM1637_DATA.")
                raise OSError

    def off(self) -> None:
        """Go dark, and let go of the wires: a module with no supply would draw power from them."""
        self._send((_DISPLAY_OFF,))
        self.clock.switch_to_input()
        self.data.switch_to_input()

    def pack(self, canvas: Text) -> bytearray:
        """The address of the first digit, then each digit's segments."""
        points = canvas.points if isinstance(canvas, PointedText) else 0
        frame = bytearray((_FIRST_DIGIT,))
        for index, code in enumerate(canvas.buffer):
            frame.append(glyph(code) | (points >> index & 1) * _POINT)
        if canvas.lit & _MIDDLE_DOTS:
            frame[2] |= _POINT
        if canvas.lit & _END_POINT:
            if canvas.has_points:
                frame[-1] |= _POINT
            elif canvas.buffer[0] in (32, 49):  # a 12-hour time leaves this segment free to mark PM
                frame[1] |= _LOWER_LEFT
        return frame

    def _send(self, message: tuple[int] | bytearray) -> bool:
        """One transfer, from start to stop. Returns whether every byte was acknowledged."""
        self.data.switch_to_output(True)
        self.clock.switch_to_output(True)
        delay_us(_EDGE_US)
        _set(self.data, False)
        answered = True
        for byte in message:
            answered = answered and self._send_byte(byte)
        _set(self.clock, True)
        _set(self.data, True)
        return answered

    def _send_byte(self, byte: int) -> bool:
        """Leaves both wires low."""
        clock, data = self.clock, self.data
        for bit in range(8):
            _set(clock, False)
            _set(data, bool(byte >> bit & 1))
            _set(clock, True)
        # The chip pulls data low as the clock falls, so by then we must not be driving it high.
        if byte & 0x80:
            data.switch_to_input(Pull.UP)
        _set(clock, False)
        data.switch_to_input(Pull.UP)
        _set(clock, True)
        acknowledged = not data.value
        _set(clock, False)
        data.switch_to_output(False)
        return acknowledged


def _set(wire: DigitalInOut, high: bool) -> None:
    wire.value = high
    delay_us(_EDGE_US)
