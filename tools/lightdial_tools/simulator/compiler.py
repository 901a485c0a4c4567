"""Compiles a board's source for the host, refusing the syntax that a board refuses.

It also plants calls to the names that `sandbox.py` provides, so that an endless loop uses up
virtual time and recursion runs out of stack, without the cost of tracing every line.
"""

import __future__

import ast
import functools
import warnings
from types import CodeType
from typing import NoReturn, TypeVar

from lightdial_tools.trees import is_name, walk

from . import small_build
from .dialect import CHECKED_ATTRIBUTES

_Node = TypeVar("_Node", bound=ast.AST)


@functools.lru_cache(maxsize=4096)
def compile_source(
    source: bytes, filename: str, has_async: bool, is_small_build: bool = False
) -> CodeType:
    try:
        text = source.decode(errors="replace")
        if text.startswith("\ufeff") or "\0" in text:
            _refuse(text[: text.find("\0") + 1].count("\n") + 1)
        with warnings.catch_warnings(action="ignore"):
            tree = _Rewriter(has_async, filename.startswith("/lib/")).visit(ast.parse(text))
            if is_small_build:
                tree = small_build.Rewriter().visit(tree)
            flags = __future__.annotations.compiler_flag  # a board never evaluates annotations
            tree = ast.fix_missing_locations(tree)
            code: CodeType = compile(tree, filename, "exec", flags, dont_inherit=True)
            return code
    except SyntaxError as found:
        error = SyntaxError(found.msg if found.filename == "" else "invalid syntax")
        if found.msg.startswith(("unexpected indent", "unindent")):
            error = IndentationError(found.msg)
        error.add_note(f'File "{filename}", line {found.lineno}')
    raise error


def _refuse(line: int, message: str = "invalid syntax") -> NoReturn:
    raise SyntaxError(message, ("", line, 0, ""))


def _is_call(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Call) and is_name(node.func, name)


def _call(name: str, place: ast.AST, *arguments: ast.expr) -> ast.Call:
    return ast.copy_location(ast.Call(ast.Name(name, ast.Load()), list(arguments), []), place)


def _statement(name: str, place: ast.AST, *arguments: ast.expr) -> ast.Expr:
    return ast.copy_location(ast.Expr(_call(name, place, *arguments)), place)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, has_async: bool, is_library: bool) -> None:
        self._has_async = has_async
        self._is_library = is_library
        self._constants: dict[str, ast.Constant] = {}
        self._own_names: set[str] = set()  # which may hide built-in ones, as linked code's do

    def visit_Module(self, node: ast.Module) -> ast.Module:
        for each in walk(node):
            match each:
                case ast.Name(name, ast.Store()) | ast.arg(name):
                    self._own_names.add(name)
                case ast.alias(name, asname):
                    self._own_names.add(asname or name)
                case ast.FunctionDef(name) | ast.ClassDef(name):
                    self._own_names.add(name)
        return self.generic_visit(node)

    def generic_visit(self, node: _Node) -> _Node:
        super().generic_visit(node)
        return node

    def visit_Match(self, node: ast.stmt) -> NoReturn:
        _refuse(node.lineno)

    def visit_Await(self, node: ast.stmt | ast.expr) -> ast.AST:
        return self.generic_visit(node) if self._has_async else _refuse(node.lineno)

    def visit_Dict(self, node: ast.Dict) -> ast.Dict:
        if None in node.keys:  # {**other}
            _refuse(node.lineno)
        return self.generic_visit(node)

    def visit_arguments(self, node: ast.arguments) -> ast.arguments:
        if node.posonlyargs:
            _refuse(node.posonlyargs[0].lineno)
        return self.generic_visit(node)

    def visit_List(self, node: ast.List | ast.Tuple | ast.Set) -> ast.expr:
        if _unpacks(node):
            _refuse(node.lineno, "*x must be assignment target")
        return self.generic_visit(node)

    visit_TryStar = visit_Match
    visit_AsyncFunctionDef = visit_AsyncFor = visit_AsyncWith = visit_Await
    visit_Tuple = visit_Set = visit_List

    def visit_Constant(self, node: ast.Constant) -> ast.Constant:
        return node  # spares a slow search for methods that Python once had

    def visit_Assign(self, node: ast.Assign) -> ast.stmt:
        """`NAME = const(value)` needs no import, and a private one leaves no name behind."""
        match self.generic_visit(node):
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("const"), [value])):
                try:
                    code = compile(ast.fix_missing_locations(ast.Expression(value)), "", "eval")
                    constant = ast.Constant(eval(code, {"__builtins__": {}}))
                except Exception:
                    _refuse(node.lineno, "not a constant")
                node.value = self._constants[name] = constant
                if name.startswith("_"):
                    return ast.copy_location(ast.Pass(), node)
            case ast.Assign([ast.Subscript(subject, ast.Slice(start, stop, None))], items):
                bounds = (bound or ast.Constant(None) for bound in (start, stop))
                return _statement("__store_slice__", node, items, subject, *bounds)
        return node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self._constants and isinstance(node.ctx, ast.Load):
            return ast.copy_location(ast.Constant(self._constants[node.id].value), node)
        return node

    def visit_While(self, node: ast.While) -> ast.While:
        self.generic_visit(node).body.insert(0, _statement("__turn__", node))
        return node

    def visit_For(self, node: ast.For) -> ast.For:
        self.generic_visit(node)
        if not self._is_library:  # whose `for` loops end, and are where the host spends its time
            node.body.insert(0, _statement("__turn__", node))
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.comprehension:
        self.generic_visit(node)
        if not self._is_library:
            node.ifs.insert(0, _call("__turn__", node.iter))
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.FunctionDef:
        if any(_is_call(inner, node.name) for inner in walk(node)):
            node.body.insert(0, _statement("__descend__", node))
        return self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> ast.Call:
        self.generic_visit(node)
        if not isinstance(node.func, ast.Name) or node.func.id in self._own_names:
            return node
        if node.func.id == "bytearray":
            node.func = ast.Name("__bytearray__", ast.Load())
        elif node.func.id == "str" and len(node.args) > 1:
            node.func = ast.Name("__decode__", ast.Load())
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        if node.attr in CHECKED_ATTRIBUTES and isinstance(node.ctx, ast.Load):
            return _call("__attribute__", node, node.value, ast.Constant(node.attr))
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.Subscript:
        match self.generic_visit(node).slice:
            case ast.Slice(step=ast.expr() as step) if ast.unparse(step) not in ("1", "None"):
                is_read = ast.Constant(isinstance(node.ctx, ast.Load))
                node.value = _call("__stepped__", node, node.value, is_read)
        if isinstance(node.ctx, ast.Del):
            node.value = _call("__shrunk__", node, node.value)
        return node


def _unpacks(node: ast.List | ast.Tuple | ast.Set) -> bool:
    is_target = isinstance(getattr(node, "ctx", None), ast.Store)
    return not is_target and any(isinstance(item, ast.Starred) for item in node.elts)
