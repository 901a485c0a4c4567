"""The faces, displays and settings that there are to choose from, as their own files tell."""

import ast
import functools
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lightdial_tools import drive
from lightdial_tools.drive.settings_file import decoded
from lightdial_tools.simulator import own_files

_CANVAS = re.compile(r"^CANVAS\s*=\s*['\"](\w+)", re.MULTILINE)
_KINDS = re.compile(r"^\s+KINDS = (.*)", re.MULTILINE)
_USUAL_FACE = re.compile(r"^face +(\w+)", re.MULTILINE)


class Face(NamedTuple):
    canvas: str
    about: str  # the first paragraph of its docstring
    source: str


class Key(NamedTuple):
    """A row of a keys.txt."""

    kind: str
    default: str
    allowed: tuple[str, ...]


class Display(NamedTuple):
    canvases: tuple[str, ...]
    keys: dict[str, Key]
    usual_face: str


class Catalog:
    def __init__(self, source: Path | None, edited: Mapping[str, str] = {}) -> None:
        package = drive.ROOT / drive.PACKAGE
        self.faces = _faces(source, edited)
        self.keys = _keys(package / "settings/keys.txt")
        self.displays = {
            table.parent.name: _display(table)
            for table in sorted(package.glob("displays/*/keys.txt"))
        }
        self.face_canvases = {name: face.canvas for name, face in self.faces.items()}
        self.canvases = {name: display.canvases for name, display in self.displays.items()}

    def suits(self, face: str, display: str) -> bool:
        return face in self.faces and self.faces[face].canvas in self.displays[display].canvases


def _faces(source: Path | None, edited: Mapping[str, str]) -> dict[str, Face]:
    """They are read and not run, since a broken face must be listed too."""
    own = [path for name, path in own_files(source).items() if name == f"faces/{path.name}"]
    sources = {
        path.stem: decoded(path.read_bytes())
        for path in (*drive.built_in_faces(), *own)
        if path.suffix == ".py" and path.name[0] not in "._~#"
    }
    return {name: _face(code) for name, code in sorted({**sources, **edited}.items())}


@functools.lru_cache(maxsize=256)
def _face(code: str) -> Face:
    canvas = _CANVAS.search(code)
    return Face(canvas[1] if canvas else "other", _about(code), code)


def _about(code: str) -> str:
    try:
        docstring = ast.get_docstring(ast.parse(code)) or ""
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return ""
    return " ".join(docstring.partition("\n\n")[0].split())


def _display(table: Path) -> Display:
    [usual_face] = _USUAL_FACE.findall(table.read_text(encoding="utf-8"))
    return Display(_canvases(table.with_name("driver.py")), _keys(table), usual_face)


def _canvases(driver: Path) -> tuple[str, ...]:
    kinds = _KINDS.search(driver.read_text(encoding="utf-8"))
    return tuple(re.findall(r'"(\w+)"', kinds[1])) if kinds else ()


def _keys(table: Path) -> dict[str, Key]:
    rows = (line.split() for line in table.read_text(encoding="utf-8").splitlines())
    return {row[0]: Key(row[1], row[2], tuple(row[3:])) for row in rows if row and row[0].isupper()}
