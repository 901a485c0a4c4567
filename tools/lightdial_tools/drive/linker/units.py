"""Gathers the definitions that the small clock reaches into the files that a board loads.

The package's `__init__` and `small.clock` stay in memory, with all that they import at the top, and
other units import from them. Each module that is imported inside a function becomes a unit, with
copies of whatever else it needs.
"""

import ast
import copy
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from lightdial_tools.trees import blocks, clone, is_name, statements, walk

from . import inlining, methods
from .modules import LateImport, Package

# The files that something outside imports, and the names that it may ask of each.
ENTRIES = {
    "__init__.py": (":__version__", ":run"),
    "brownout.py": ("brownout:restart",),
}
CHECK, CLOCK = "check", "clock"  # the two runs
_LOAD = "small.overlay:load"
_ALWAYS_LOADED = "storage.drive:drive_is_readable"  # since `load` itself needs it
_CORE = "small.clock"
_CORE_NAME = "_c"  # in sys.modules
# A board keeps the name of each file that it imports, unless it has that name in flash.
_FILE_NAMES = """
    abs add all any big bin chr cos cpu dir doc end exp get hex int key len log map max min oct ord
    pin pop pow sep set sin str sum tan zip acos args argv asin atan base bits bool ceil copy data
    dict eval exec exit fabs file find fmod hash help iter join keys list mode modf name next open
    pack path read repr seed seek self send sort sqrt stat step stop sync tell type
"""
_FULL_CLOCK = "full.run"
_DRIVER_IMPORT = "__import__(f'lightdial.displays.{$name}.driver', None, None, ('Display',))"


@dataclass
class Unit:
    """One file. Units that are in no program together never meet on a board."""

    module: str
    tree: ast.Module
    programs: set[str]


def gather(
    package: Package, displays: list[str], kept: Sequence[str]
) -> tuple[dict[str, Unit], set[str]]:
    """Each unit by its path inside the package, and the symbols that must keep their names.

    `kept` are names that the firmware has, or that a face may use.
    """
    drivers = {f"displays.{name}.driver": name for name in displays}
    driver_classes = [f"{module}:Display" for module in drivers]
    overlay = package.module("small.overlay")
    overlay.definitions["IS_LINKED"] = ast.parse("IS_LINKED = const(True)").body[0]
    methods.delete(package, _CORE)
    # What runs during the import goes first: a call into the blank end of a half-written file
    # would crash the firmware.
    root = _reach(package, [_ALWAYS_LOADED, *ENTRIES["__init__.py"], _LOAD])
    from_root = [*_imported_by(package, root), *driver_classes]
    wanted = _late_imports(package, root, from_root)
    asked = [symbol for symbols in wanted.values() for symbol in _origins(package, symbols)]
    held = [package.origin(_CORE, name) for name in package.module(_CORE).imports]
    held += wanted[_CORE]
    everything = _reach(package, asked)
    private = [symbol for symbol in everything if _is_private_class(package, symbol)]
    methods.detach(package, _reach(package, held) + private, everything, kept)
    used = _reach(package, asked)
    programs = {
        CHECK: _late_imports(package, root, [s for s in from_root if not s.startswith(_CORE)]),
        CLOCK: _late_imports(package, root, [*wanted[_CORE], *driver_classes]),
    }
    core = _reach(package, [symbol for symbol in held if symbol in used], root)
    names = dict(zip(wanted, _FILE_NAMES.split(), strict=False)) | drivers

    units = {
        "__init__.py": Unit("", _assemble(package, root, {}, names), {CHECK, CLOCK}),
        "brownout.py": Unit(
            "brownout",
            _assemble(package, _reach(package, ENTRIES["brownout.py"]), {}, names),
            {"brownout"},
        ),
    }
    for module, symbols in wanted.items():
        used_by = {program for program, modules in programs.items() if module in modules}
        shared = {"lightdial": root} | ({_CORE_NAME: core} if used_by == {CLOCK} else {})
        reached = _reach(package, _origins(package, symbols), *shared.values())
        tree = _assemble(package, core if module == _CORE else reached, shared, names)
        units[f"small/{names[module]}.py"] = Unit(module, tree, used_by)
    units[f"small/{names[_CORE]}.py"].tree.body += ast.parse(
        f"__import__('sys').modules[{_CORE_NAME!r}] = __import__(__name__)"
    ).body

    exported = {symbol for symbols in (*ENTRIES.values(), driver_classes) for symbol in symbols}
    for late in _late_statements(package, used):
        exported.update(late.symbols if late.is_whole else ())
    outside = exported | {
        getattr(node, field)
        for unit in units.values()
        for node in walk(unit.tree)
        for kind, field in ((ast.alias, "name"), (ast.Attribute, "attr"))
        if isinstance(node, kind)
    }
    for unit in units.values():
        inlining.inline(unit.tree, outside, _LOAD)
    return units, exported


def _is_private_class(package: Package, symbol: str) -> bool:
    """And has no base, whose methods its own might stand in for or call."""
    definition = package.definition(symbol)
    return ":_" in symbol and isinstance(definition, ast.ClassDef) and not definition.bases


def _origins(package: Package, symbols: list[str]) -> list[str]:
    """Where each is defined."""
    return [package.origin(*symbol.split(":")) for symbol in symbols]


def _references(statement: ast.AST) -> Iterator[str]:
    for node in walk(statement):
        if isinstance(node, ast.Name) and ":" in node.id and isinstance(node.ctx, ast.Load):
            yield node.id


def _reach(package: Package, roots: Iterable[str], *elsewhere: list[str]) -> list[str]:
    """These definitions and all that they use, each after those that it needs in order to run."""
    seen = {symbol for symbols in elsewhere for symbol in symbols}
    order = []

    def visit(symbol: str) -> None:
        if symbol not in seen and symbol[0] != "@" and not package.constant(symbol):
            seen.add(symbol)
            for other in _references(package.definition(symbol)):
                visit(other)
            order.append(symbol)

    for symbol in roots:
        visit(symbol)
    # Only a base class or a value is needed at once, and those go last.
    return sorted(order, key=lambda s: not isinstance(package.definition(s), ast.FunctionDef))


def _late_imports(package: Package, root: list[str], first: list[str]) -> dict[str, list[str]]:
    """For each module that is imported late, from `first` on, the symbols that are asked of it."""
    wanted: dict[str, list[str]] = {}
    waiting, searched = list(first), list(root)
    while waiting:
        symbol = waiting.pop(0)
        module = symbol.partition(":")[0]
        if module != _FULL_CLOCK and symbol not in (_ALWAYS_LOADED, *wanted.get(module, ())):
            wanted.setdefault(module, []).append(symbol)
            reached = _reach(package, _origins(package, [symbol]), searched)
            searched += reached
            waiting += _imported_by(package, reached)
    return wanted


def _late_statements(package: Package, symbols: list[str]) -> Iterator[LateImport]:
    for symbol in symbols:
        yield from (n for n in statements(package.definition(symbol)) if isinstance(n, LateImport))


def _imported_by(package: Package, symbols: list[str]) -> list[str]:
    return [symbol for late in _late_statements(package, symbols) for symbol in late.symbols]


def _assemble(
    package: Package, symbols: list[str], shared: dict[str, list[str]], names: dict[str, str]
) -> ast.Module:
    lower = _Lowering(package, names)
    body = [lower.visit(clone(package.definition(symbol))) for symbol in symbols]
    imports: list[ast.stmt] = []
    for symbol in sorted({s for node in body for s in _references(node)} - set(symbols)):
        module, _, name = symbol.removeprefix("@").partition(":")
        if not symbol.startswith("@"):
            holder = next(key for key, held in shared.items() if symbol in held)
            imports.append(ast.ImportFrom(holder, [ast.alias(symbol)], 0))
        elif name:
            imports.append(ast.ImportFrom(module, [ast.alias(name, symbol)], 0))
        else:
            imports.append(ast.Import([ast.alias(module, symbol)]))
    return ast.Module(_merged(imports) + body, [])


def _merged(imports: list[ast.stmt]) -> list[ast.stmt]:
    """One statement for each module that names are imported from."""
    merged: dict[object, ast.stmt] = {}
    for statement in imports:
        key = statement.module if isinstance(statement, ast.ImportFrom) else statement
        first = merged.setdefault(key, statement)
        if first is not statement:
            first.names += statement.names  # type: ignore[attr-defined]
    return list(merged.values())


class _Lowering(ast.NodeTransformer):
    """Turns each late import into a call of `overlay.load`."""

    def __init__(self, package: Package, names: dict[str, str]) -> None:
        self._package = package
        self._names = names

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self.generic_visit(node)
        _call_where_loaded(node)
        return node

    def visit_LateImport(self, node: LateImport) -> list[ast.stmt]:
        module = node.symbols[0].partition(":")[0]
        if module == _FULL_CLOCK:
            aliases = [ast.alias("main", node.targets[0].id)]
            return [ast.ImportFrom(module, aliases, 1)]
        if node.symbols[0] == _ALWAYS_LOADED:
            return [ast.Assign([node.targets[0]], ast.Name(node.symbols[0], ast.Load()))]
        if node.is_whole:
            return [ast.Assign([node.targets[0]], _load(ast.Constant(self._names[module])))]
        origins = [self._package.origin(*symbol.split(":")) for symbol in node.symbols]
        # The last name holds the module while the others are taken from it.
        holder: ast.expr = _load(ast.Constant(self._names[module]))
        lowered: list[ast.stmt] = []
        if len(origins) > 1:
            lowered.append(ast.Assign([copy.copy(node.targets[-1])], holder))
            holder = ast.Name(node.targets[-1].id, ast.Load())
        for target, origin in zip(node.targets, origins, strict=True):
            value = ast.Attribute(copy.copy(holder), origin, ast.Load())
            lowered.append(ast.Assign([target], value))
        return lowered

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if is_name(node.func, "__import__") and ast.unparse(node) == _DRIVER_IMPORT:
            return _load(ast.Name("$name", ast.Load()))
        return self.generic_visit(node)


def _load(name: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(_LOAD, ast.Load()), [name], [])


def _call_where_loaded(function: ast.FunctionDef) -> None:
    """`f = load(x).f; f(a)` becomes `load(x).f(a)`, so that no variable keeps the unit."""
    reads = Counter(
        n.id for n in walk(function) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)
    )
    for block in blocks(function):
        for first, second in list(pairwise(block)):
            match first:
                case ast.Assign([ast.Name(name)], ast.Attribute(ast.Call(ast.Name(loader))) as got):
                    call = _call_of(name, second)
                    if loader == _LOAD and reads[name] == 1 and call:
                        call.func = got
                        block.remove(first)


def _call_of(name: str, statement: ast.AST) -> ast.Call | None:
    """A call that the statement makes once, before it does anything else."""
    match statement:
        case (
            ast.If(ast.UnaryOp(_, ast.Call() as call) | (ast.Call() as call))
            | ast.For(_, ast.Call() as call)
            | ast.Assign(_, ast.Call() as call)
            | ast.Expr(ast.Call() as call)
            | ast.Return(ast.Call() as call)
        ) if is_name(call.func, name):
            return call
    return None
