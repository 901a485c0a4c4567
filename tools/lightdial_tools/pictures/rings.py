"""What the round displays share."""

from lightdial_tools.circuit import Snapshot

from .light import Colour, rgb_led
from .scene import Scene
from .shapes import Drawing, Lamp, Point
from .sketch import turned

SIZE = 448
MIDDLE = SIZE / 2, SIZE / 2


def bar(turns: float, radius: float, width: float, length: float, aside: float = 0) -> list[Point]:
    """A rectangle that points away from the middle."""
    corners = (-1, -1), (-1, 1), (1, 1), (1, -1)
    return [
        turned(MIDDLE, (aside + x * width / 2, radius + y * length / 2), turns) for x, y in corners
    ]


def bare_leds(body: Drawing, lamps: list[Lamp]) -> Scene:
    """A ring that has nothing in front of its LEDs."""
    crowding = min(1, 18 / len(lamps)) ** 0.2
    return Scene(body, lamps, [(10, 1.5 * crowding), (26, 2.8 * crowding)])


def colours(snapshot: Snapshot) -> list[Colour]:
    return [rgb_led(pixel) for pixel in snapshot["pixels"]]
