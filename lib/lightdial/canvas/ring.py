"""A ring of RGB LEDs. Index 0 is at 12 o'clock, and indexes rise clockwise."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Literal

    Color = int | tuple[int, int, int]

_LED = const(256)  # positions are worked out in 256ths of an LED


def _packed(color: Color) -> int:
    """0xRRGGBB, from that or from (r, g, b)."""
    if isinstance(color, int):
        return color
    value = 0
    for channel in range(3):
        value = value << 8 | max(0, min(int(color[channel]), 255))
    return value


class Ring:
    """`dot` and `arc` take places on the dial in minutes, 0 to 60, whatever the LED count."""

    KIND: Literal["ring"] = "ring"

    def __init__(self, count: int) -> None:
        self.count = count
        self.buffer = bytearray(3 * count)
        self._blank = bytes(3 * count)

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> tuple[int, int, int]:
        index *= 3
        return self.buffer[index], self.buffer[index + 1], self.buffer[index + 2]

    def __setitem__(self, index: int, color: Color) -> None:
        for channel in range(3):
            self.buffer[index * 3 + channel] = (
                color >> 16 - 8 * channel & 255 if isinstance(color, int) else int(color[channel])
            )

    def clear(self) -> None:
        """Put out every LED."""
        self.buffer[:] = self._blank

    def fill(self, color: Color) -> None:
        """Set every LED."""
        for index in range(self.count):
            self[index] = color

    def snap(self, position: float) -> float:
        """The place of the last LED that a hand has reached: for hands that jump."""
        return int(position * self.count / 60 + 0.001) * 60 / self.count

    def add(self, index: int, color: Color, level: int = 255) -> None:
        """Mix `level` 255ths of a colour into an LED. The index wraps round the ring."""
        try:  # quicker than asking its type, for each LED of each hand
            bits = color & 0xFFFFFF  # type: ignore[operator]
        except TypeError:
            bits = _packed(color)
        buffer = self.buffer
        index = index % self.count * 3 + 2
        while bits:
            value = bits & 255
            if value:
                value = buffer[index] + value * level // 255
                buffer[index] = value if value < 255 else 255
            bits >>= 8
            index -= 1

    def dot(
        self, position: float, color: Color, tail: float = 0, lead: float = 0, curve: bytes = b""
    ) -> None:
        """Mix in a hand, shared between the LEDs either side of `position`.

        It fades out over `tail` minutes behind and `lead` ahead, or over one LED if that is more.
        The fade is straight, or follows `curve`: levels from the edge to the middle.
        """
        scale = self.count * _LED
        middle = int(position * scale / 60 + 0.5)
        behind = max(int(tail * scale) // 60, _LED)
        ahead = max(int(lead * scale) // 60, _LED)
        self._spread(_packed(color), middle, behind, ahead, curve)

    def _spread(self, color: int, middle: int, behind: int, ahead: int, curve: bytes) -> None:
        """The Python twin of the native `spread` kernel."""
        add = Ring.add  # looked up once: this loop is most of a frame's time
        steps = len(curve)
        for index in range((middle - behind) // _LED + 1, (middle + ahead - 1) // _LED + 1):
            away = index * _LED - middle
            level = 255 - (away * 255 // ahead if away > 0 else -away * 255 // behind)
            add(self, index, color, curve[level * steps >> 8] if steps else level)

    def arc(self, start: float, end: float, color: Color) -> None:
        """Mix in an arc, clockwise from `start` to `end`. An LED just past either end is dimmed."""
        first = int(start * self.count * _LED / 60 + 0.5)
        last = int((end + 60 if end < start else end) * self.count * _LED / 60 + 0.5)
        for index in range(first // _LED, (last - 1) // _LED + 2):
            self.add(index, color, 255 - max(first - index * _LED, index * _LED - last, 0))

    def marks(self) -> None:
        """Mix in a white mark at 12 o'clock, and fainter ones at 3, 6 and 9."""
        for quarter in range(4):
            self.add((quarter * self.count + 2) // 4, 0x2D2D2D if quarter else 0x5A5A5A)
