"""Respells names as ones that the firmware has in flash.

A board keeps every other name that it has ever loaded, at about 14 bytes each. When the spellings
run out, the remaining names get short ones of their own.
"""

import ast
import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from lightdial_tools.trees import walk

from .modules import members
from .units import Unit

_TABLE = Path(__file__).with_name("firmware_names.txt").read_text(encoding="utf-8").splitlines()
IN_FLASH = [name for line in _TABLE if not line.startswith("#") for name in line.split()]
_FOR_PARAMETERS = """
    self args key sep start end value index count items keys values read write send throw
""".split()  # noqa: SIM905

# What a face may use, besides the canvases' verbs: `now`'s fields, and those of `now.i2c`.
_FACE_INTERFACE = """
    year month day weekday hour hour24 hours minute second ms hour_hand minute_hand second_hand
    battery stamp since label temperature i2c memory draw
    try_lock unlock scan probe writeto readfrom_into writeto_then_readfrom deinit
""".split()  # noqa: SIM905
KNOWN = (*IN_FLASH, *_FACE_INTERFACE)


def respell(units: Mapping[str, Unit], exported: set[str]) -> None:
    """Attributes, parameters and globals, alike in every unit."""
    nodes = {path: list(walk(unit.tree)) for path, unit in units.items()}
    every = [node for each in nodes.values() for node in each]
    canvases = [node for node in every if _is_canvas(node)]
    verbs = {id(method) for canvas in canvases for method in _verbs(canvas)}
    _respell_attributes(units, nodes, _known_outside(every, canvases, exported))
    keywords = {node.arg for node in every if isinstance(node, ast.keyword) and node.arg}
    for unit in units.values():
        for function in _outer_functions(unit.tree):
            _respell_locals(function, keywords, id(function) in verbs)  # which take keywords
    _respell_globals(nodes, exported)


def respell_face(tree: ast.Module) -> ast.Module:
    """Parameters and private names. A spelling is changed wherever it stands."""
    nodes = list(walk(tree))
    used = {getattr(node, field, "") for node in nodes for field in ("id", "arg", "name")}
    old = {node.arg for node in nodes if isinstance(node, ast.arg)}
    old |= {name for name in used if name and name[0] == "_" and not name.startswith("__")}
    old -= {node.arg for node in nodes if isinstance(node, ast.keyword)}
    old -= {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    old -= {node.name for node in nodes if isinstance(node, ast.alias)}
    old -= {n.name for n in tree.body if isinstance(n, ast.FunctionDef) and n.name[0] != "_"}
    constants = {
        ast.unparse(node.targets[0])
        for node in tree.body
        if isinstance(node, ast.Assign) and ast.unparse(node.value).startswith("const(")
    }
    new = dict(zip(sorted(old - constants), _spellings(used | {"const"}), strict=False))
    for node in nodes:
        _replace(node, ("id", "arg", "name"), new)
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [new.get(name, name) for name in node.names]
    return tree


def _is_canvas(node: ast.AST) -> bool:
    return isinstance(node, ast.ClassDef) and node.name.startswith("canvas.")


def _verbs(canvas: ast.AST) -> Iterator[ast.FunctionDef]:
    for node in ast.iter_child_nodes(canvas):
        if isinstance(node, ast.FunctionDef) and node.name[0] != "_":
            yield node


def _defined(nodes: Iterable[ast.AST]) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, ast.ClassDef):
            yield from (getattr(holder, field) for holder, field in members(node))
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield node.attr


def _known_outside(nodes: list[ast.AST], canvases: list[ast.AST], exported: set[str]) -> set[str]:
    """The attributes that the firmware or a face may know too."""
    kept = {*KNOWN, *(symbol.partition(":")[2] for symbol in exported)}
    kept |= {name for node in canvases for name in _defined(walk(node)) if name[0] != "_"}
    for node in nodes:
        match node:
            case ast.Call(ast.Name("getattr" | "hasattr"), [_, ast.Constant(str(name)), *_]):
                kept.add(name)
    return kept


def _respell_attributes(
    units: Mapping[str, Unit], nodes: Mapping[str, list[ast.AST]], kept: set[str]
) -> None:
    ours = {name for each in nodes.values() for name in _defined(each) if name[:2] != "__"} - kept
    places: dict[str, list[str]] = defaultdict(list)
    taken: dict[str, set[str]] = defaultdict(lambda: set(_FACE_INTERFACE))
    for path, each in nodes.items():
        used = [*_defined(each), *(n.attr for n in each if isinstance(n, ast.Attribute))]
        for name, program in itertools.product(dict.fromkeys(used), sorted(units[path].programs)):
            if name in ours:
                places[name].append(program)
            else:
                taken[program].add(name)
    new = _share_out(places, taken)
    for node in itertools.chain(*nodes.values()):
        _replace(node, ("attr",), new)
        if isinstance(node, ast.ClassDef):
            for holder, field in members(node):
                _replace(holder, (field,), new)


def _outer_functions(node: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef | ast.Lambda | ast.ListComp | ast.GeneratorExp):
            yield child
        else:
            yield from _outer_functions(child)


def _respell_locals(function: ast.AST, keywords: set[str], keep_parameters: bool) -> None:
    """Only parameters have their names stored. The others need merely be unlike any global."""
    nodes = list(walk(function))
    parameters = dict.fromkeys(node.arg for node in nodes if isinstance(node, ast.arg))
    kept = {name for name in parameters if keep_parameters or name[1:] in keywords}
    free = (name for name in _FOR_PARAMETERS if f"${name}" not in kept)
    new = {name: name[1:] if name in kept else next(free, f"{name[1:]}_") for name in parameters}
    for node in nodes:
        for field in ("id", "arg", "name", "asname"):
            name = getattr(node, field, None)
            if name and name.startswith("$"):
                setattr(node, field, new.get(name, f"{name[1:]}_"))


def _respell_globals(nodes: Mapping[str, list[ast.AST]], exported: set[str]) -> None:
    fields = ("id", "name", "asname", "attr")
    own = {symbol: symbol.partition(":")[2] for symbol in exported}
    places: dict[str, list[str]] = defaultdict(list)
    taken: dict[str, set[str]] = {}
    for path, each in nodes.items():
        taken[path] = {node.id for node in each if isinstance(node, ast.Name)} | {"const", "super"}
        taken[path] |= {node.arg for node in each if isinstance(node, ast.arg)} | {*own.values()}
        spelt = [getattr(node, field, None) or "" for node in each for field in fields]
        for symbol in dict.fromkeys(name for name in spelt if ":" in name and name not in own):
            places[symbol].append(path)
    new = own | _share_out(places, taken)
    for node in itertools.chain(*nodes.values()):
        _replace(node, fields, new)


def _share_out(places: Mapping[str, list[str]], taken: Mapping[str, set[str]]) -> dict[str, str]:
    """A spelling for each name that is free in all of its places. The commonest choose first."""
    new = {}
    for name in sorted(places, key=lambda name: -len(places[name])):
        new[name] = next(_spellings(set().union(*(taken[place] for place in places[name]))))
        for place in places[name]:
            taken[place].add(new[name])
    return new


def _spellings(taken: set[str]) -> Iterator[str]:
    made_up = (f"_{number}" for number in itertools.count())
    return (name for name in itertools.chain(IN_FLASH, made_up) if name not in taken)


def _replace(node: ast.AST, fields: tuple[str, ...], new: Mapping[str, str]) -> None:
    for field in fields:
        if (name := getattr(node, field, "")) in new:
            setattr(node, field, new[name])
