"""Writes docs/gallery.md, its pictures and the README's animation: `make gallery`."""

import ast
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import NamedTuple, cast

from PIL import Image, ImageChops, ImageOps

from lightdial_tools import drive, pictures
from lightdial_tools.pictures.light import ROOM
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.courier import Courier

PAGE = drive.ROOT / "docs" / "gallery.md"
PICTURES = PAGE.parent / "pictures"
_INTRODUCTION = """\
# Gallery

<!-- Made by `make gallery` from the faces' docstrings. -->

Name a face in `FACE`. Its [settings](settings.md#faces) go in `settings.toml` too. Every picture
is the simulator's, and most matrix faces are shown on both a 16x16 and a 32x8 `panel`.
[`PALETTE`](settings.md#faces) gives them all matching colours. To add to these, see
[writing a face](faces.md).
"""

Settings = Mapping[str, object]
Place = tuple[int, int, int, int]  # left, top, width and height

_CLOCK: Settings = {"BRIGHTNESS": 100, "LATITUDE": 51.5, "LONGITUDE": -0.1}
_RING: Settings = {"DISPLAY": "neopixel", "CURRENT_LIMIT_MA": 2000}
_SQUARE: Settings = {"DISPLAY": "panel", "CURRENT_LIMIT_MA": 4000}
_WIDE: Settings = {**_SQUARE, "PANEL_WIDTH": 32, "PANEL_HEIGHT": 8}
_HDSP: Settings = {"DISPLAY": "hdsp"}
_FRAME_MS = 100


class Shot(NamedTuple):
    """How a face is pictured: on each of some clocks, side by side, after a second and a half."""

    clocks: tuple[Settings, ...]
    at: str = "2026-12-18T10:12:36Z"
    seconds: float = 0  # of animation, from then on
    example: str | None = None  # which then chooses the displays and the face
    clicked: bool = False
    data: tuple[str, str] | None = None  # a name in `now.data`, and its payload


_PANELS = Shot((_SQUARE, _WIDE))
_USUAL_SHOTS = {
    "ring": Shot((_RING,)),
    "matrix": _PANELS,
    "text": Shot(({"DISPLAY": "segments"},)),
}
_SHOTS = {
    "alarm": Shot(({**_HDSP, "ALARM": "07:00"},)),
    "blocks": _PANELS._replace(at="2026-12-18T10:12:58Z", seconds=5.6),
    "city": Shot(({},), "2026-12-18T10:12:39Z", 4, "world-clock"),
    "date": Shot((_HDSP,)),
    "diffusion": Shot(({"DISPLAY": "matrix"},), "2026-12-18T10:12:57Z", 3),
    "digits": Shot(({"DISPLAY": "tm1637"},)),
    "hands": Shot(({"DISPLAY": "dotstar"},)),
    "morph": _PANELS._replace(at="2026-12-18T10:59:56Z", seconds=4),
    "number": _PANELS._replace(data=("number", '{"value": 850, "unit": "W", "icon": "bolt"}')),
    "pendulum": Shot((_RING,), "2026-12-18T10:12:35Z"),
    "rally": _PANELS._replace(at="2026-12-18T10:12:56Z", seconds=3.5),
    "scroll": Shot((_HDSP,), seconds=7),
    "sky": _PANELS._replace(at="2027-03-17T17:52:00Z"),
    "stopwatch": Shot((_HDSP,), clicked=True),
    "temperature": Shot(({"DISPLAY": "backpack", "RTC": "ds3231"},)),
    "weather": _PANELS._replace(
        data=("weather", '{"condition": "partlycloudy", "temperature": 18}')
    ),
    "words": Shot(({},), example="word-clock"),
}
# The faces that come first under their headings. The rest follow by name.
_FIRST = (
    "dial",
    "aurora",
    "daylight",
    "stacked",
    "plasma",
    "fire",
    "sky",
    "blocks",
    "rally",
    "morph",
    "calendar",
    "countdown",
    "rain",
    "stars",
    "digits",
)
_WIDTH = 360  # of a picture of one clock
_PANEL_PLACES = ((0, 0, 240, 240), (240, 0, 440, 240))  # which give both dots of much the same size

# Each clock in the README's animation, and its place.
_BUILDS = (
    ({**_RING, "FACE": "dial", "PALETTE": "ocean"}, (0, 0, 300, 300)),
    ({**_SQUARE, "FACE": "blocks"}, (295, 20, 260, 260)),
    ({**_WIDE, "FACE": "sky"}, (550, 10, 350, 100)),
    ({**_WIDE, "FACE": "fire"}, (550, 100, 350, 100)),
    ({**_WIDE, "FACE": "morph"}, (550, 190, 350, 100)),
)
_BUILDS_SHOT = Shot((), "2026-06-18T10:23:58Z", 5.6)


class Face(NamedTuple):
    name: str
    canvas: str
    description: str

    @property
    def shot(self) -> Shot:
        return _SHOTS.get(self.name, _USUAL_SHOTS[self.canvas])

    @property
    def picture(self) -> Path:
        return PICTURES / (self.name + (".gif" if self.shot.seconds else ".png"))


def _constant(module: ast.Module, name: str) -> object:
    """Board code is parsed and never imported."""
    return next(
        ast.literal_eval(node.value)
        for node in ast.walk(module)
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name
    )


def _read(path: Path) -> Face:
    module = ast.parse(path.read_bytes())
    description = ast.get_docstring(module) or ""
    if b"\nFULL_ONLY" in path.read_bytes():
        description += "\n\nNeeds an RP2040 or larger."
    return Face(path.stem, str(_constant(module, "CANVAS")), description)


def _displays(canvas: str) -> str:
    """Those whose drivers have this canvas."""
    *others, last = (
        f"`{path.parent.name}`"
        for path in sorted((drive.ROOT / drive.PACKAGE).glob("displays/*/driver.py"))
        if canvas in cast(tuple[str, ...], _constant(ast.parse(path.read_bytes()), "KINDS"))
    )
    return f"{', '.join(others)} and {last}"


def faces() -> list[Face]:
    found = {path.stem: _read(path) for path in drive.built_in_faces()}
    return [found.pop(name) for name in _FIRST] + [*found.values()]


def page() -> str:
    parts = [_INTRODUCTION]
    for canvas in _USUAL_SHOTS:
        parts.append(f"## {canvas.capitalize()} faces\n\nFor {_displays(canvas)}.\n")
        parts += [
            f'### {face.name}\n\n<img src="pictures/{face.picture.name}" alt="{face.name}">\n\n'
            f"{face.description}\n"
            for face in faces()
            if face.canvas == canvas
        ]
    return "\n".join(parts)


def _film(shot: Shot, settings: Settings, size: tuple[int, int] | None) -> list[Image.Image]:
    """One clock's frames: of this size, or else `_WIDTH` wide."""
    frames = []
    at = datetime.fromisoformat(shot.at)
    with Simulator(shot.example, {**_CLOCK, **settings}, at=at) as sim:
        if shot.clicked:
            sim.press(start=0.1)
        if shot.data:
            Courier(sim).supply(*shot.data)
        sim.run(1.5)
        for _ in range(max(round(shot.seconds * 1000 / _FRAME_MS), 1)):
            picture = pictures.draw(sim.displays)
            size = size or (_WIDTH, picture.height * _WIDTH // picture.width)
            frames.append(ImageOps.pad(picture, size, color=ROOM))
            sim.run(_FRAME_MS / 1000)
    return frames


def _arrange(shot: Shot, clocks: Iterable[tuple[Settings, Place]]) -> list[Image.Image]:
    """Frames with each clock in its place. Where two overlap, the brighter shows."""
    films = [(_film(shot, settings, place[2:]), place) for settings, place in clocks]
    width = max(left + width for _, (left, _, width, _) in films)
    height = max(top + height for _, (_, top, _, height) in films)
    frames = [Image.new("RGB", (width, height), ROOM) for _ in films[0][0]]
    for film, (left, top, width, height) in films:
        box = left, top, left + width, top + height
        for frame, picture in zip(frames, film, strict=True):
            frame.paste(ImageChops.lighter(frame.crop(box), picture), box)
    return frames


def _frames(face: Face) -> list[Image.Image]:
    shot = face.shot
    clocks = [clock if shot.example else {**clock, "FACE": face.name} for clock in shot.clocks]
    if len(clocks) == 1:
        return _film(shot, clocks[0], None)
    return _arrange(shot, zip(clocks, _PANEL_PLACES, strict=True))


def _save(frames: list[Image.Image], path: Path) -> None:
    """With one palette, so that what stands still neither flickers nor takes up room."""
    samples = frames[::-10]
    width, height = frames[0].size
    sheet = Image.new("RGB", (width, height * len(samples)))
    for index, sample in enumerate(samples):
        sheet.paste(sample, (0, index * height))
    colors = 127 if len(frames) > 1 else 255
    palette = sheet.quantize(colors, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    if rest:
        first.save(path, save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)
    else:
        first.save(path, optimize=True)


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    for old in PICTURES.iterdir():
        old.unlink()
    PAGE.write_text(page(), encoding="utf-8")
    for face in faces():
        _save(_frames(face), face.picture)
    _save(_arrange(_BUILDS_SHOT, _BUILDS), PICTURES / "builds.gif")


if __name__ == "__main__":
    main()
