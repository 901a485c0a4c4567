"""Moves short strings into a tuple. There they are objects, and not names that stay for good."""

import ast
from collections import Counter
from collections.abc import Collection

from lightdial_tools.trees import walk

_LONGEST_NAME = 10  # mpy-cross makes an object of any longer string by itself
_POOL = "strings:pool"


def pool(trees: list[ast.Module], in_flash: Collection[str]) -> None:
    """An object takes twice a name's room while it lasts, so a string that files share stays."""
    uses = Counter(text for tree in trees for text in _constants(tree))
    for tree in trees:
        pooler = _Pooler({*in_flash, *(text for text in uses if uses[text] > 1)})
        pooler.visit(tree)
        if pooler.strings:
            strings = ast.parse(repr(tuple(pooler.strings)), mode="eval").body
            tree.body.insert(0, ast.Assign([ast.Name(_POOL, ast.Store())], strings))


def _constants(tree: ast.Module) -> set[str]:
    nodes = (node for node in walk(tree) if isinstance(node, ast.Constant))
    return {node.value for node in nodes if isinstance(node.value, str)}


class _Pooler(ast.NodeTransformer):
    """A single character is left alone: a board makes a name of one whenever it is indexed."""

    def __init__(self, names: Collection[str]) -> None:
        self.strings: list[str] = []
        self._names = names

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        return node

    def visit_Tuple(self, node: ast.Tuple) -> ast.AST:
        is_constant = all(isinstance(item, ast.Constant) for item in node.elts)
        return node if is_constant else self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        takes_a_name = isinstance(node.func, ast.Name) and node.func.id.endswith(("attr", ":load"))
        return node if takes_a_name else self.generic_visit(node)

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        text = node.value
        if not isinstance(text, str) or not 1 < len(text) <= _LONGEST_NAME or text in self._names:
            return node
        if text not in self.strings:
            self.strings.append(text)
        index = ast.Constant(self.strings.index(text))
        return ast.Subscript(ast.Name(_POOL, ast.Load()), index, ast.Load())
