"""Turns methods into functions, so that each goes only into the files that call it.

That is safe for a method whose name nothing else has, and for the constructor of a class that
nothing extends or passes around. `x.name(a)` becomes `name(x, a)`, and `Class(a)` becomes
`init(Class(), a)`. A method that is called through its class can be called in no other way.
"""

import ast
from collections import Counter
from collections.abc import Collection

from lightdial_tools.trees import walk

from .modules import LateImport, Package, member_name

_CONSTRUCTOR = "__init__"


def delete(package: Package, module: str) -> None:
    """Carry out a module's `del Class.member`."""
    for owner, name in package.module(module).deleted:
        definition = package.definition(package.origin(module, owner))
        assert isinstance(definition, ast.ClassDef)
        _remove(definition, next(each for each in definition.body if member_name(each) == name))


def detach(
    package: Package, classes: list[str], everything: list[str], kept: Collection[str]
) -> None:
    """Rewrite the definitions of `everything`, for these `classes`. Methods in `kept` stay."""
    nodes = [node for symbol in everything for node in walk(package.definition(symbol))]
    definitions = [node for node in nodes if isinstance(node, ast.ClassDef)]
    through_class = set()
    for node in nodes:
        match node:
            case ast.Call(ast.Attribute(ast.Name(owner), name)) if owner in classes:
                if isinstance(package.definition(owner), ast.ClassDef):
                    through_class.add(f"{owner}.{name}")
                    node.func = ast.Name(f"{owner}.{name}", ast.Load())

    nodes = [node for symbol in everything for node in walk(package.definition(symbol))]
    called = {id(node.func) for node in nodes if isinstance(node, ast.Call)}
    owners = Counter(method.name for each in definitions for method in _methods(each))
    fixed = {*kept, *(name for name, count in owners.items() if count > 1)}
    fixed |= {n.attr for n in nodes if isinstance(n, ast.Attribute) and id(n) not in called}
    compared = {id(n) for node in nodes if isinstance(node, ast.Compare) for n in node.comparators}
    plain_uses = called | compared
    handled = {n.id for n in nodes if isinstance(n, ast.Name) and id(n) not in plain_uses}
    handled |= {symbol for n in nodes if isinstance(n, LateImport) for symbol in n.symbols}

    functions = {}  # by the method's name, or for a constructor by its class
    for each in (each for each in definitions if each.name in classes):
        for method in _methods(each):
            symbol = f"{each.name}.{method.name}"
            if method.name == _CONSTRUCTOR and each.name not in handled:
                method.body.append(ast.Return(ast.Name(method.args.args[0].arg, ast.Load())))
                functions[each.name] = symbol
            elif method.name not in fixed and not method.name.startswith("__"):
                functions[method.name] = symbol
            elif symbol not in through_class:
                continue
            _remove(each, method)
            method.name = symbol
            package.define(symbol, method)

    for node in nodes:
        match node:
            case ast.Call(ast.Attribute(subject, name)) if name in functions:
                node.args.insert(0, subject)
                node.func = ast.Name(functions[name], ast.Load())
            case ast.Call(ast.Name(name) as made) if name in functions:
                node.args.insert(0, ast.Call(made, [], []))
                node.func = ast.Name(functions[name], ast.Load())
    _merge_empty([each for each in definitions if each.name in classes], handled, nodes)


def _merge_empty(classes: list[ast.ClassDef], handled: set[str], nodes: list[ast.AST]) -> None:
    """Empty classes that are only ever called give way to a base that has no methods."""
    base = next((each.name for each in classes if each.name in handled and not _methods(each)), "")
    empty = {
        each.name
        for each in classes
        if isinstance(each.body[0], ast.Pass) and each.name not in handled
        if {ast.unparse(name) for name in each.bases} <= {base}
    }
    for node in nodes:
        match node:
            case ast.Call(_, [ast.Call(ast.Name(name) as made), *_]) if base and name in empty:
                made.id = base


def _remove(definition: ast.ClassDef, member: ast.stmt) -> None:
    definition.body.remove(member)
    definition.body = definition.body or [ast.Pass()]


def _methods(definition: ast.ClassDef) -> list[ast.FunctionDef]:
    return [node for node in definition.body if isinstance(node, ast.FunctionDef)]
