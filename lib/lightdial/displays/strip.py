"""What chains of RGB LEDs share, and the Python twin of the native `paint` kernel.

Whatever its shape, a chain has a map: for each LED in turn, the number of the dot that it shows.
So a dot may have one LED, several or none.
"""

from array import array

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

MOST_LEDS = const(1024)  # They take 16 KB, and a Pico W has no room for twice that.
NO_DOT = const(0x5555)  # for an LED that stays dark: the highest number that `sources` can hold
_FULL = const(255 * 255)
_ALMOST = const(_FULL - 1)


def offsets(order: str) -> bytes:
    """Where red, green, blue and any white come in an LED's bytes, for an order such as "GRB"."""
    return bytes(order.find(letter) for letter in "RGBW" if letter in order)


def ring_chain(count: int, top: int, step: int) -> Iterator[int]:
    """A ring's map. Its dots are numbered clockwise from 12 o'clock."""
    return ((led - top) * step % count for led in range(count))


def sources(dots: Iterable[int]) -> array[int]:
    """A map as `paint` takes it: where each LED's dot starts among the pixels."""
    return array("H", (3 * dot for dot in dots))


def paint(
    pixels: bytearray,
    sources: array[int],
    order: bytes,
    brightness: int,
    frame: bytearray | memoryview,
    stride: int,
) -> None:
    """Write each lit LED into a dark `frame`, `stride` bytes apart, with its colours in `order`.

    Gamma is 2, and rounding is upwards, so that a lit LED stays lit. A white LED takes over the
    light that all three colours have in common.
    """
    red_at = order[0]
    green_at = order[1]
    blue_at = order[2]
    has_white = len(order) > 3
    last = len(pixels) - 3
    place = -stride
    for index in sources:
        place += stride
        if index > last:
            continue
        red = pixels[index]
        green = pixels[index + 1]
        blue = pixels[index + 2]
        if red:
            frame[place + red_at] = red = (red * red * brightness + _ALMOST) // _FULL
        if green:
            frame[place + green_at] = green = (green * green * brightness + _ALMOST) // _FULL
        if blue:
            frame[place + blue_at] = blue = (blue * blue * brightness + _ALMOST) // _FULL
            if has_white:
                frame[place + order[3]] = white = min(red, green, blue)
                for channel in range(3):
                    frame[place + order[channel]] -= white
