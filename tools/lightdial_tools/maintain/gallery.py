"""Writes docs/gallery.md, its pictures and the README's animation: `make gallery`."""

import ast
from datetime import datetime
from pathlib import Path
from typing import NamedTuple, cast

from PIL import Image, ImageOps

from lightdial_tools import cli, drive, pictures
from lightdial_tools.pictures.light import ROOM
from lightdial_tools.simulator import Simulator

PAGE = drive.ROOT / "docs" / "gallery.md"
PICTURES = PAGE.parent / "pictures"
_INTRODUCTION = """\
# Gallery

<!-- Made by `make gallery` from the faces' docstrings. -->

Name a face in `FACE`. Its [settings](settings.md#faces) go in `settings.toml` too. Every picture
is the simulator's. To add to these, see [writing a face](faces.md).
"""


class Shot(NamedTuple):
    """How a face is pictured. One that runs for longer than a second is animated."""

    display: str
    at: str = "2026-12-18T10:12:37Z"
    seconds: float = 1
    options: str = ""
    example: str = ""  # which then chooses the displays and the face


_WIDE = "--set PANEL_WIDTH=32 --set PANEL_HEIGHT=8 --set CURRENT_LIMIT_MA=2000"
_LONDON = "--set LATITUDE=51.5 --set LONGITUDE=-0.1"
_USUAL_SHOTS = {"ring": Shot("ring60"), "matrix": Shot("matrix"), "text": Shot("segments")}
_SHOTS = {
    "alarm": Shot("hdsp", options="--set ALARM=07:00"),
    "analog": Shot("panel"),
    "binary": Shot("max7219"),
    "calendar": Shot("panel", options=_WIDE),
    "city": Shot("matrix", "2026-12-18T10:12:40Z", 5, example="world-clock"),
    "countdown": Shot("panel", options=_WIDE),
    "date": Shot("hdsp"),
    "daylight": Shot("neopixel", options=_LONDON),
    "diffusion": Shot("matrix", "2026-12-18T10:12:58Z", 4),
    "digits": Shot("tm1637"),
    "hands": Shot("dotstar"),
    "pendulum": Shot("neopixel", "2026-12-18T10:12:36Z"),
    "rainbow": Shot("neopixel"),
    "sand": Shot("panel"),
    "scroll": Shot("hdsp", seconds=11),
    "sky": Shot("panel", "2027-03-17T17:52:00Z", options=f"{_LONDON} --set CURRENT_LIMIT_MA=2000"),
    "stopwatch": Shot("hdsp", options="--press 0@0.1:0.1"),
    "temperature": Shot("backpack", options="--set RTC=ds3231"),
    "words": Shot("panel", example="word-clock"),
}

# Each example's place in the animation: left, top, width and height.
_BUILDS = {
    "tiny-colour-watch": (0, 30, 270, 270),
    "colourclock": (600, 0, 330, 330),
    "diffusion-clock": (280, 0, 310, 150),
    "seven-segment": (280, 145, 310, 110),
    "hdsp-watch": (280, 250, 310, 80),
}
_BUILDS_SIZE = (930, 330)
_BUILDS_AT = datetime.fromisoformat("2026-12-18T10:09:56Z")
_BUILDS_SETTINGS = {"TIMEZONE": "UTC", "BRIGHTNESS": 100}
_LEAD_IN_S = 1  # until every display has started
_FRAME_MS = 50
_FRAMES = 110


class Face(NamedTuple):
    name: str
    canvas: str
    description: str

    @property
    def shot(self) -> Shot:
        return _SHOTS.get(self.name, _USUAL_SHOTS[self.canvas])

    @property
    def picture(self) -> Path:
        return PICTURES / (self.name + (".gif" if self.shot.seconds > 1 else ".png"))


def _constant(module: ast.Module, name: str) -> object:
    """Board code is parsed and never imported."""
    return next(
        ast.literal_eval(node.value)
        for node in ast.walk(module)
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name
    )


def _read(path: Path) -> Face:
    module = ast.parse(path.read_bytes())
    return Face(path.stem, str(_constant(module, "CANVAS")), ast.get_docstring(module) or "")


def _displays(canvas: str) -> str:
    """Those whose drivers have this canvas."""
    *others, last = (
        f"`{path.parent.name}`"
        for path in sorted((drive.ROOT / drive.PACKAGE).glob("displays/*/driver.py"))
        if canvas in cast(tuple[str, ...], _constant(ast.parse(path.read_bytes()), "KINDS"))
    )
    return f"{', '.join(others)} and {last}"


def faces() -> list[Face]:
    return [_read(path) for path in drive.built_in_faces()]


def page() -> str:
    parts = [_INTRODUCTION]
    for canvas in _USUAL_SHOTS:
        parts.append(f"## {canvas.capitalize()} faces\n\nFor {_displays(canvas)}.\n")
        parts += [
            f'### {face.name}\n\n<img src="pictures/{face.picture.name}" width="320"'
            f' alt="{face.name} on {face.shot.display}">\n\n{face.description}\n'
            for face in faces()
            if face.canvas == canvas
        ]
    return "\n".join(parts)


def _render(face: Face) -> None:
    shot = face.shot
    clock = shot.example or f"--set DISPLAY={shot.display} --set FACE={face.name}"
    command = (
        f"render {clock} --set BRIGHTNESS=100 --at {shot.at} --for {shot.seconds} {shot.options} -o"
    )
    if status := cli.main([*command.split(), str(face.picture)]):
        raise SystemExit(status)
    if face.picture.suffix == ".png":  # 255 colours halve its size
        with Image.open(face.picture) as picture:
            reduced = picture.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3)
        reduced.save(face.picture, optimize=True)


def _builds_frames() -> list[Image.Image]:
    frames = [Image.new("RGB", _BUILDS_SIZE, ROOM) for _ in range(_FRAMES)]
    for example, (left, top, width, height) in _BUILDS.items():
        with Simulator(example, _BUILDS_SETTINGS, at=_BUILDS_AT) as sim:
            sim.run(_LEAD_IN_S)
            for frame in frames:
                sim.run(_FRAME_MS / 1000)
                panel = ImageOps.pad(pictures.draw(sim.displays), (width, height), color=ROOM)
                frame.paste(panel, (left, top))
    return frames


def _save_gif(frames: list[Image.Image], path: Path) -> None:
    """With one palette, so that what stands still neither flickers nor takes up room."""
    samples = frames[::20]
    width, height = _BUILDS_SIZE
    sheet = Image.new("RGB", (width, height * len(samples)))
    for index, sample in enumerate(samples):
        sheet.paste(sample, (0, index * height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    PAGE.write_text(page(), encoding="utf-8")
    for face in faces():
        _render(face)
    _save_gif(_builds_frames(), PICTURES / "builds.gif")


if __name__ == "__main__":
    main()
