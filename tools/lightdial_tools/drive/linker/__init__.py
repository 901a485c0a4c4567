"""Links the small clock, as a C toolchain links a program. No pass changes what the code does.

- `plain` drops what only the type checker reads;
- `modules` resolves each name to its definition, and puts constants in place;
- `units` gathers the definitions that are reached into files: one for each late import;
- `methods` and `inlining` leave those files with fewer functions;
- `strings` lets short strings be freed with their files;
- `names` respells what only Lightdial uses as names that the firmware has in flash.
"""

import ast
import functools
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from lightdial_tools.trees import statements, walk

from ..shipped import PACKAGE
from . import names, plain, strings, units
from .modules import Package

# A face may import these, so they are on the drive as they are, with what they import.
PUBLIC_MODULES = ("now", "canvas.ring", "canvas.matrix", "canvas.text")
_FACES = f"{PACKAGE}faces/"


@dataclass(frozen=True)
class Loadable:
    """A file that `link` writes, and the modules that it may load by name."""

    path: str
    loads: frozenset[str]


def link(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """A drive's files, with the small clock linked. The rest of the package's source goes."""
    return dict(_linked(tuple(files.items()))[0])


def loadables(files: Mapping[str, bytes]) -> dict[str, Loadable]:
    """By the module that each is made for. The package's own `__init__` is ""."""
    return dict(_linked(tuple(files.items()))[1])


@functools.lru_cache(maxsize=16)
def _linked(items: tuple[tuple[str, bytes], ...]) -> tuple[dict[str, bytes], dict[str, Loadable]]:
    files = dict(items)
    ours = {path for path in files if path.startswith(PACKAGE) and path.endswith(".py")}
    faces = sorted(path for path in ours if path.startswith(_FACES))
    package = Package({path.removeprefix(PACKAGE): files[path] for path in ours - {*faces}})
    gathered, exported = units.gather(package, _small_displays(files), names.KNOWN)
    loadable = _loadables(gathered)  # before the loader is respelt
    readers = [unit.tree for unit in gathered.values() if unit.programs == {units.CHECK}]
    strings.pool(readers, names.IN_FLASH)
    passing = [unit for unit in gathered.values() if unit.programs == {units.CLOCK}]
    strings.pool([unit.tree for unit in passing if not _has_a_class(unit.tree)], names.IN_FLASH)
    names.respell(gathered, exported)
    trees = {path: unit.tree for path, unit in gathered.items()}
    trees |= {path.removeprefix(PACKAGE): names.respell_face(_plain(files[path])) for path in faces}

    kept = {PACKAGE + path for path in package.closure(PUBLIC_MODULES)}
    kept = {path for path in kept if not path.startswith(f"{PACKAGE}small/")}
    result = {path: data for path, data in files.items() if path not in ours or path in kept}
    result |= {PACKAGE + path: _source(tree).encode() for path, tree in trees.items()}
    return result, loadable


def _loadables(gathered: Mapping[str, units.Unit]) -> dict[str, Loadable]:
    modules = {PurePosixPath(path).stem: unit.module for path, unit in gathered.items()}
    found = {}
    for path, unit in gathered.items():
        loads = set()
        for node in walk(unit.tree):
            match node:
                case ast.Call(ast.Name("small.overlay:load"), [ast.Constant(str(name))]):
                    loads.add(modules.get(name, name))
        found[unit.module] = Loadable(PACKAGE + path, frozenset(loads))
    return found


def is_linked(path: str) -> bool:
    """Whether `link` writes this file, whose line numbers then mean nothing."""
    inside = path.removeprefix(PACKAGE)
    return inside in units.ENTRIES or inside.startswith(("small/", "faces/"))


def _small_displays(files: Mapping[str, bytes]) -> list[str]:
    """Those whose keys.txt does not ask for more than a SAMD21 has."""
    found = []
    for path in sorted(files):
        match path.removeprefix(PACKAGE).split("/"):
            case ["displays", name, "keys.txt"]:
                rows = [line.split() for line in files[path].decode().splitlines()]
                needs = {word for row in rows if row[:1] == ["needs"] for word in row}
                if needs.isdisjoint(("full", "rp2pio")):
                    found.append(name)
    return found


def _has_a_class(tree: ast.Module) -> bool:
    """Its objects then keep the unit in memory, where a name is smaller than a string."""
    return any(isinstance(statement, ast.ClassDef) for statement in tree.body)


def _plain(source: bytes) -> ast.Module:
    tree = ast.parse(source)
    plain.strip(tree)
    return tree


def _source(tree: ast.Module) -> str:
    """`ast.unparse` would write `a, b = (x, y)`, and for that a board allocates a tuple."""
    for node in statements(tree):
        node.lineno = 0  # which `ast.unparse` asks of each, and new ones lack
        match node:
            case ast.Assign([ast.Tuple()], ast.Tuple([_, _, *_] as values)):
                node.value = ast.Name(", ".join(map(ast.unparse, values)))
    return ast.unparse(tree) + "\n"
