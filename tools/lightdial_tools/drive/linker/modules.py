"""The package's modules as definitions, in which every name says what it stands for.

A global becomes "module:name", and one of the firmware's "@module:name", or "@module:" for the
module itself. A local becomes "$name". Built-ins stay as they are.
"""

import ast
import functools
from collections.abc import Iterable, Iterator, Mapping

from lightdial_tools.trees import clone, statements

from . import plain

_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class LateImport(ast.stmt):
    """An import inside a function, which binds each of `targets` to one of `symbols`.

    Where the one target is a whole module, `symbols` are all that is public in that.
    """

    _fields = ("targets",)
    targets: list[ast.Name]
    symbols: list[str]
    is_whole = False


class Package:
    """`sources` are by their paths inside the package. Only those that are reached are read."""

    def __init__(self, sources: Mapping[str, bytes]) -> None:
        self._sources = sources
        self._paths = {_module_name(path): path for path in sources}
        self.module = functools.cache(self._parse)
        self._definitions: dict[str, ast.stmt] = {}

    def definition(self, symbol: str) -> ast.stmt:
        if symbol not in self._definitions:
            self.define(symbol, self._resolve(symbol))
        return self._definitions[symbol]

    def define(self, symbol: str, statement: ast.stmt) -> None:
        self._definitions[symbol] = statement

    def is_module(self, name: str) -> bool:
        return name in self._paths

    def origin(self, module: str, name: str) -> str:
        """The symbol that a module's global stands for, through any imports."""
        imported = self.module(module).imports.get(name)
        return self.imported(*imported) if imported else f"{module}:{name}"

    def imported(self, source: str, name: str) -> str:
        """The symbol that `from source import name` gives. For a module, its name is empty."""
        if source.startswith("@"):
            return f"{source}:{name}"
        whole = f"{source}.{name}".lstrip(".")
        return f"{whole}:" if self.is_module(whole) else self.origin(source, name)

    def constant(self, symbol: str) -> ast.expr | None:
        module, _, name = symbol.partition(":")
        if module.startswith("@") or not name:
            return None
        match self.module(module).definitions.get(name):
            case ast.Assign(value=ast.Call(ast.Name("const"), [value])):
                resolved: ast.expr = _Resolver(self, module).visit(clone(value))
                return resolved
        return None

    def closure(self, roots: Iterable[str]) -> set[str]:
        """The paths of these modules, and of all that they may import."""
        found, waiting = set(), list(roots)
        while waiting:
            name = waiting.pop()
            if self.is_module(name) and self._paths[name] not in found:
                found.add(self._paths[name])
                module = self.module(name)
                for node in statements(module.tree):
                    if isinstance(node, ast.ImportFrom) and node.level:
                        source = module.absolute(node)
                        waiting += [source, *(f"{source}.{alias.name}" for alias in node.names)]
        return found

    def _parse(self, name: str) -> "Module":
        return Module(name, self._paths[name], self._sources[self._paths[name]])

    def _resolve(self, symbol: str) -> ast.stmt:
        module, _, name = symbol.partition(":")
        statement = clone(self.module(module).definitions[name])
        resolved: ast.stmt = _Resolver(self, module).visit(statement)
        return resolved


class Module:
    def __init__(self, name: str, path: str, source: bytes) -> None:
        self.name = name
        self.tree = ast.parse(source)
        self.definitions: dict[str, ast.stmt] = {}
        self.imports: dict[str, tuple[str, str]] = {}
        self.deleted: list[tuple[str, str]] = []  # classes' attributes
        self._folder = path.split("/")[:-1]
        plain.strip(self.tree)
        for statement in self.tree.body:
            match statement:
                case ast.FunctionDef(bound) | ast.ClassDef(bound) | ast.Assign([ast.Name(bound)]):
                    self.definitions[bound] = statement
                case ast.Import(aliases):
                    self.imports |= {a.asname or a.name: (f"@{a.name}", "") for a in aliases}
                case ast.ImportFrom(_, aliases):
                    source_name = self.absolute(statement)
                    self.imports |= {a.asname or a.name: (source_name, a.name) for a in aliases}
                case ast.Delete(targets):
                    self.deleted += [ast.unparse(each).partition(".")[::2] for each in targets]
                case _:
                    raise ValueError(f"{path} line {statement.lineno} cannot be linked.")

    def absolute(self, statement: ast.ImportFrom) -> str:
        if not statement.level:
            return f"@{statement.module}"
        parts = self._folder[: len(self._folder) + 1 - statement.level]
        return ".".join([*parts, *filter(None, [statement.module])])


class _Resolver(ast.NodeTransformer):
    def __init__(self, package: Package, module: str) -> None:
        self._package = package
        self._module = package.module(module)
        self._scopes: list[set[str]] = []

    def generic_visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.ExceptHandler) and node.name:
            node.name = self._symbol(node.name)
        if not isinstance(node, _SCOPES):
            return super().generic_visit(node)
        self._scopes.append(set(_bound_in(node)))
        super().generic_visit(node)
        self._scopes.pop()
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        """What a class binds are attributes, and keep their names for now."""
        members = [_target(member) for member in node.body]
        spelt = [getattr(holder, field) for holder, field in filter(None, members)]
        self.generic_visit(node)
        for (holder, field), name in zip(filter(None, members), spelt, strict=True):
            setattr(holder, field, name)
        return node

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.arg = f"${node.arg}"
        return node

    def visit_Nonlocal(self, node: ast.Nonlocal) -> ast.AST:
        raise ValueError(f"{self._module.name} line {node.lineno}: this cannot be linked.")

    visit_Global = visit_Nonlocal  # type: ignore[assignment]

    def visit_Name(self, node: ast.Name) -> ast.AST:
        symbol = self._symbol(node.id)
        if isinstance(node.ctx, ast.Load) and ":" in symbol:
            return self._package.constant(symbol) or ast.Name(symbol, node.ctx)
        node.id = symbol
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        match self.generic_visit(node):
            case ast.Attribute(ast.Name(owner)) if owner.endswith(":") and owner[0] != "@":
                symbol = self._package.origin(owner[:-1], node.attr)
                return self._package.constant(symbol) or ast.Name(symbol, node.ctx)
        return node

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.AST:
        for alias in node.names:
            alias.asname = f"${alias.asname or alias.name}"
        return node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        if not node.level:
            return self.visit_Import(node)
        late = LateImport()
        late.targets = [ast.Name(f"${a.asname or a.name}", ast.Store()) for a in node.names]
        late.symbols = [f"{self._module.absolute(node)}:{alias.name}" for alias in node.names]
        whole = late.symbols[0].replace(":", ".").lstrip(".")
        if self._package.is_module(whole):
            public = [name for name in self._package.module(whole).definitions if name[0] != "_"]
            late.symbols, late.is_whole = [f"{whole}:{name}" for name in public], True
        return late

    def _symbol(self, name: str) -> str:
        if any(name in scope for scope in self._scopes):
            return f"${name}"
        if name in self._module.definitions or name in self._module.imports:
            return self._package.origin(self._module.name, name)
        return name


def members(definition: ast.ClassDef) -> Iterator[tuple[ast.AST, str]]:
    """Each node that holds the name of a method or a class attribute, and the field that does."""
    return filter(None, map(_target, definition.body))


def member_name(statement: ast.stmt) -> str | None:
    """Of the method or attribute that a statement in a class defines."""
    target = _target(statement)
    return getattr(*target) if target else None


def _target(statement: ast.stmt) -> tuple[ast.AST, str] | None:
    match statement:
        case ast.FunctionDef():
            return statement, "name"
        case ast.Assign([ast.Name() as target]):
            return target, "id"
    return None


def _bound_in(node: ast.AST) -> Iterator[str]:
    for child in ast.iter_child_nodes(node):
        match child:
            case ast.Name(name, ast.Store()) | ast.arg(name) | ast.FunctionDef(name):
                yield name
            case ast.ExceptHandler(_, str(name)):
                yield name
            case ast.alias(name, asname):
                yield asname or name
        if not isinstance(child, _SCOPES):
            yield from _bound_in(child)


def _module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("__init__").strip("/").replace("/", ".")
