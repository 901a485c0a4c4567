"""Puts a function that is called once in the place of that call.

Each function costs a board about 40 bytes beside its code, and as much again while it loads.
"""

import ast
from collections import Counter
from collections.abc import Collection, Iterator

from lightdial_tools.trees import blocks, clone, is_name, statements, walk

_MOST_NODES = 180  # about 250 bytes. A larger piece is hard to find in a heap that is in use.


def inline(tree: ast.Module, outside: Collection[str], loader: str) -> None:
    """Not those known `outside` this file, nor those that hold what `loader` gives."""
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    names: Counter[str] = Counter()  # counted again only after a change
    for callee in sorted((each for each in functions if each.name not in outside), key=_size):
        names = names or Counter(node.id for node in walk(tree) if isinstance(node, ast.Name))
        if names[callee.name] != 1 or callee.args.vararg:
            continue
        if any(
            isinstance(n, ast.Yield | ast.YieldFrom) or is_name(n, loader) for n in walk(callee)
        ):
            continue
        for caller, block, index, call in _call_statements(tree, callee.name):
            fits = len(call.args) == len(callee.args.args) and not call.keywords
            if fits and caller is not callee and _size(caller) + _size(callee) <= _MOST_NODES:
                inlined = _in_place(callee, caller, block[index], call)
                if inlined:
                    block[index : index + 1] = inlined
                    tree.body.remove(callee)
                    names.clear()
            break


def _size(function: ast.AST) -> int:
    return sum(isinstance(node, ast.expr | ast.stmt) for node in walk(function))


def _call_statements(
    tree: ast.Module, name: str
) -> Iterator[tuple[ast.FunctionDef, list[ast.stmt], int, ast.Call]]:
    """Each statement that is only such a call, or keeps or returns its result."""
    for caller in (node for node in statements(tree) if isinstance(node, ast.FunctionDef)):
        for block in blocks(caller):
            for index, statement in enumerate(block):
                match statement:
                    case ast.Expr(call) | ast.Return(call) | ast.Assign(_, call):
                        if isinstance(call, ast.Call) and is_name(call.func, name):
                            yield caller, block, index, call


def _in_place(
    callee: ast.FunctionDef, caller: ast.FunctionDef, site: ast.stmt, call: ast.Call
) -> list[ast.stmt] | None:
    """None if the callee returns from somewhere other than its end."""
    if any(isinstance(argument, ast.Starred) for argument in call.args):
        return None
    callee = clone(callee)
    stored = {name for name, is_stored in _locals(callee) if is_stored}
    taken = {name for name, _ in _locals(caller)}
    values: dict[str, ast.expr] = {}
    for name in dict(_locals(callee)):
        spelling = name
        while spelling in taken:
            spelling += "_"
        values[name] = ast.Name(spelling)
        taken.add(spelling)

    head: list[ast.stmt] = []
    for parameter, argument in zip(callee.args.args, call.args, strict=True):
        if isinstance(argument, ast.Name | ast.Constant) and parameter.arg not in stored:
            values[parameter.arg] = argument
        else:
            head.append(
                ast.Assign([ast.Name(ast.unparse(values[parameter.arg]), ast.Store())], argument)
            )
    body = [_Substitution(values).visit(statement) for statement in callee.body]
    ending = _ending(body, site)
    return None if ending is None else head + ending


def _locals(function: ast.FunctionDef) -> Iterator[tuple[str, bool]]:
    """Each use of one, and whether that sets it."""
    for node in walk(function):
        match node:
            case ast.arg(name):
                yield name, False
            case ast.Name(name) if name[0] == "$":
                yield name, not isinstance(node.ctx, ast.Load)
            case ast.ExceptHandler(_, str(name)) | ast.alias(_, str(name)):
                yield name, True


def _ending(block: list[ast.stmt], site: ast.stmt) -> list[ast.stmt] | None:
    """The block, giving its result to the site's statement instead of returning it."""
    for index, statement in enumerate(block):
        match statement:
            case ast.Return(value):
                return block[:index] + _deliver(value, site)
            case ast.If(test, [*_, ast.Return()] as body, orelse):
                first, second = _ending(body, site), _ending(orelse + block[index + 1 :], site)
                if first is None or second is None:
                    return None
                return [*block[:index], ast.If(test, first or [ast.Pass()], second)]
        is_left = any(isinstance(node, ast.Return) for node in walk(statement))
        if is_left and not isinstance(site, ast.Return):
            return None
    return block + _deliver(None, site)


def _deliver(value: ast.expr | None, site: ast.stmt) -> list[ast.stmt]:
    if isinstance(site, ast.Expr) and value is None:
        return []
    statement = clone(site)
    statement.value = value or ast.Constant(None)  # type: ignore[attr-defined]
    return [statement]


class _Substitution(ast.NodeTransformer):
    def __init__(self, values: dict[str, ast.expr]) -> None:
        self._values = values

    def visit_Name(self, node: ast.Name) -> ast.AST:
        value = self._values.get(node.id, node)
        return ast.Name(value.id, node.ctx) if isinstance(value, ast.Name) else value

    def generic_visit(self, node: ast.AST) -> ast.AST:
        for field in ("name", "asname"):
            if (name := getattr(node, field, None)) in self._values:
                setattr(node, field, ast.unparse(self._values[name]))
        return super().generic_visit(node)
