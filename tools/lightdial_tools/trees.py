"""Walks and copies syntax trees, several times as fast as `ast.walk` and `copy.deepcopy` do."""

import ast
from collections.abc import Iterator
from typing import TypeVar

_Node = TypeVar("_Node", bound=ast.AST)
_BLOCKS = ("body", "handlers", "orelse", "finalbody")


def walk(tree: ast.AST) -> list[ast.AST]:
    """Every node, breadth first, but for the `Load` or `Store` that marks a name."""
    nodes = [tree]
    for node in nodes:
        for field in node._fields:
            value = getattr(node, field, None)
            if isinstance(value, list):
                nodes += [item for item in value if isinstance(item, ast.AST)]
            elif field != "ctx" and isinstance(value, ast.AST):
                nodes.append(value)
    return nodes


def blocks(tree: ast.AST) -> list[list[ast.stmt]]:
    """Every list of statements, breadth first."""
    found = _blocks_of(tree)
    for block in found:
        for statement in block:
            found += _blocks_of(statement)
    return found


def statements(tree: ast.AST) -> Iterator[ast.stmt]:
    """Those inside it, with their `except` clauses, breadth first."""
    return (statement for block in blocks(tree) for statement in block)


def _blocks_of(node: ast.AST) -> list[list[ast.stmt]]:
    return [getattr(node, field) for field in _BLOCKS if field in node._fields]


def clone(node: _Node) -> _Node:
    """A copy that can be changed at any depth."""
    twin = type(node).__new__(type(node))
    for field, value in vars(node).items():
        if isinstance(value, list):
            value = [clone(item) if isinstance(item, ast.AST) else item for item in value]
        elif field != "ctx" and isinstance(value, ast.AST):
            value = clone(value)
        setattr(twin, field, value)
    return twin


def is_name(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Name) and node.id == name
