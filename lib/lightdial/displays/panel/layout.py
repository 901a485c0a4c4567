"""Works out a panel's map from its keys."""

from micropython import const

from ..strip import MOST_LEDS, NO_DOT

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    Pair = tuple[int, int]  # across and down
    Run = tuple[str, bool, str]  # lines, zigzag and corner


class Layout:
    """`width`, `height` and `corners` are the canvas's, and `dots` is the map.

    The keys describe the panel before it is turned. Raises OverflowError if it is too large.
    """

    def __init__(
        self,
        width: int,
        height: int,
        lines: str,
        zigzag: bool,
        corner: str,
        tile: Pair | None,
        tile_lines: str,
        tile_zigzag: bool,
        tile_corner: str,
        file_name: str | None,
        rotation: int,
        mirror: bool,
        leds_per_dot: int,
        minute_leds: list[int] | None,
    ) -> None:
        from_file = None
        if file_name:
            from .ledmap import read

            width, height, from_file = read(file_name, width, height)
        if width * height > MOST_LEDS:
            raise OverflowError(f"PANEL_WIDTH times PANEL_HEIGHT can be {MOST_LEDS} at most.")
        if (len(from_file) if from_file else width * height) * leds_per_dot > MOST_LEDS:
            raise OverflowError(f"PANEL_LEDS_PER_DOT can add up to {MOST_LEDS} LEDs at most.")

        border = 1 if minute_leds else 0  # for them to be in the corners of
        across, down = (height, width) if rotation % 180 else (width, height)
        self.width, self.height = across + 2 * border, down + 2 * border
        first, steps = _turned((across, down), self.width, rotation, mirror)
        first += border * (self.width + 1)

        self.dots: Iterable[int]
        if from_file:
            self.dots = (
                first + dot % width * steps[0] + dot // width * steps[1]
                if dot < width * height
                else NO_DOT
                for dot in from_file
            )
        else:
            if not tile or width % tile[0] or height % tile[1]:
                tile = width, height
            tiles = width // tile[0], height // tile[1]
            strides = steps[0] * tile[0], steps[1] * tile[1]
            self.dots = (
                dot
                for start in _path(first, strides, tiles, (tile_lines, tile_zigzag, tile_corner))
                for dot in _path(start, steps, tile, (lines, zigzag, corner))
            )
        if leds_per_dot > 1:
            self.dots = (dot for dot in self.dots for _ in range(leds_per_dot))

        right, bottom = self.width - 1, self.height - 1
        self.corners = ((0, 0), (right, 0), (right, bottom), (0, bottom))[: 4 * border]
        if minute_leds:
            corners = [y * self.width + x for x, y in self.corners]
            self.dots = _among(self.dots, dict(zip(minute_leds, corners)))


def _turned(size: Pair, row: int, rotation: int, mirror: bool) -> tuple[int, Pair]:
    """The dot at the panel's own top left, and what a step along each of its sides adds to that.

    `size` is the picture's, and `row` is how many dots a row of the canvas has.
    """
    width, height = size
    first, across, down = (width - 1, -1, row) if mirror else (0, 1, row)
    for _ in range(rotation // 90):  # the picture goes clockwise, so its bottom left comes first
        first, across, down = first + (height - 1) * down, -down, across
        width, height = height, width
    return first, (across, down)


def _path(first: int, steps: Pair, size: Pair, run: Run) -> Iterator[int]:
    """Follow a chain over a grid of dots, or of tiles, whose top left is `first`."""
    (along, onward), (length, count), (lines, zigzag, corner) = steps, size, run
    if corner.endswith("right"):
        first, along = first + (length - 1) * along, -along
    if corner.startswith("bottom"):
        first, onward = first + (count - 1) * onward, -onward
    if lines == "columns":
        along, onward, length, count = onward, along, count, length
    for _ in range(count):
        yield from range(first, first + length * along, along)
        if zigzag:
            first, along = first + (length - 1) * along, -along
        first += onward


def _among(dots: Iterable[int], others: dict[int, int]) -> Iterator[int]:
    """The map, stepping over some other LEDs, which have their dots by their numbers."""
    led = 0
    for dot in dots:
        while led in others:
            yield others.pop(led)
            led += 1
        yield dot
        led += 1
    while others:
        yield others.pop(led, NO_DOT)
        led += 1
