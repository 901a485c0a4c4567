"""A matrix of WS2812 or SK6812 LEDs: one strip, laid in lines or as a file says."""

from collections.abc import Iterator
from typing import NamedTuple

from ..harness import Harness
from ..hookup import Hookup
from ..map_files import Place, ledmap
from ..pins import Settings
from ..snapshot import Snapshot
from ..ws2812 import Strip, strip_hookup


class _Build(NamedTuple):
    """The panel as it is seen on the wall."""

    width: int
    height: int
    places: list[Place | None]  # of each LED along the chain; None if it is out of sight
    corners: list[Place]
    tile: Place | None


class Panel(Strip):
    def __init__(self, harness: Harness) -> None:
        settings = harness.settings
        self._build = build = _build(settings)
        super().__init__(harness, settings["PANEL_PIN"], len(build.places), settings["PANEL_ORDER"])
        self._leds: dict[Place, list[int]] = {}
        for led, place in enumerate(build.places):
            if place:
                self._leds.setdefault(place, []).append(led)

    def snapshot(self) -> Snapshot:
        colours, build = self.colours, self._build
        grid = [[[0, 0, 0]] * build.width for _ in range(build.height)]
        for (x, y), leds in self._leds.items():
            grid[y][x] = self.mixed(colours, leds)
        rows = ["".join(".#"[any(colour)] for colour in row) for row in grid]
        seen: Snapshot = {"kind": "panel", "rows": rows, "colors": grid}
        if len(self._leds) < build.width * build.height:
            every = ((x, y) for y in range(build.height) for x in range(build.width))
            seen["holes"] = [list(place) for place in every if place not in self._leds]
        if build.corners:
            seen["corners"] = [list(place) for place in build.corners]
        elif build.tile:
            seen["tile"] = list(build.tile)
        seen["brightness"] = self.brightness
        return seen


def _build(settings: Settings) -> _Build:
    width, height, from_file = ledmap(settings)
    tile = settings.get("PANEL_TILE")
    if from_file or (tile and (width % tile[0] or height % tile[1])):
        tile = None
    if from_file:
        places = [from_file.get(led) for led in range(max(from_file) + 1)]
    else:
        places = list(_tiled(settings, width, height, *tile or (width, height)))
    for _ in range(settings.get("PANEL_ROTATION", 0) // 90):  # it hangs turned the other way
        places = [place and (place[1], width - 1 - place[0]) for place in places]
        width, height, tile = height, width, tile and tile[::-1]
    if settings.get("PANEL_MIRROR"):
        places = [place and (width - 1 - place[0], place[1]) for place in places]
    places = [place for place in places for _ in range(settings.get("PANEL_LEDS_PER_DOT", 1))]
    corners = []
    if minute_leds := settings.get("PANEL_MINUTE_LEDS"):
        places = [place and (place[0] + 1, place[1] + 1) for place in places]
        corners = [(0, 0), (width + 1, 0), (width + 1, height + 1), (0, height + 1)]
        width, height = width + 2, height + 2
        for led, corner in sorted(zip(minute_leds, corners, strict=True)):
            places += [None] * (led - len(places))
            places.insert(led, corner)
    hidden: list[Place | None] = [None] * settings.get("PANEL_SKIP", 0)
    return _Build(width, height, hidden + places, corners, tile)


def _tiled(settings: Settings, width: int, height: int, across: int, down: int) -> Iterator[Place]:
    for column, row in _path(settings, "PANEL_TILE_", width // across, height // down):
        for x, y in _path(settings, "PANEL_", across, down):
            yield column * across + x, row * down + y


def _path(settings: Settings, prefix: str, width: int, height: int) -> Iterator[Place]:
    """Follow the strip from its first LED or tile, giving each (x, y) from the top left."""
    xs, ys = list(range(width)), list(range(height))
    corner = settings.get(prefix + "CORNER", "top-left")
    if corner.endswith("right"):
        xs.reverse()
    if corner.startswith("bottom"):
        ys.reverse()
    by_rows = settings.get(prefix + "LINES") != "columns"
    lines, along = (ys, xs) if by_rows else (xs, ys)
    for line in lines:
        yield from ((step, line) if by_rows else (line, step) for step in along)
        if settings.get(prefix + "ZIGZAG"):
            along.reverse()


def wire(harness: Harness, number: int) -> Panel:
    return Panel(harness)


def hookup(settings: Settings) -> Hookup:
    width, height, places, corners, tile = _build(settings)
    border = 2 * bool(corners)
    title = f"LED panel, {width - border} by {height - border}" + ", with corners" * bool(corners)
    if tile:
        title += f", in tiles of {tile[0]} by {tile[1]}"
    skip = settings.get("PANEL_SKIP", 0)
    return strip_hookup(title, settings["PANEL_PIN"], settings["PANEL_ORDER"], skip, places[skip:])
