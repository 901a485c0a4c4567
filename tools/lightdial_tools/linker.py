"""Prepares Lightdial's source for SAMD21, as a C toolchain links and strips a program.

CircuitPython keeps every name and short string that it has ever loaded, at about 14 bytes each,
and a module costs about 200 more. So this changes nothing that the code does, and:

- drops what only the type checker reads, and puts constants in place;
- merges the modules that always stay in memory into the package's `__init__`;
- gives parameters and private names spellings that the firmware has in flash already;
- moves the short strings of start-up code into a tuple, where they are freed with their module.
"""

import ast
import builtins
import copy
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatch
from itertools import chain

from lightdial_tools import drive

CORE = ("__init__", "scheduler", "clock", "now", "bus", "buttons", "screen")
_START_UP = """
    settings written toml lines values kinds spelling zones rules pins
    startup firmware clock_setup folders screen_setup
"""
_LONGEST_INTERNED = 10  # mpy-cross makes an object of any longer string by itself
_STRINGS = "_strings"
# Names that every build has in flash. One that a build lacked would cost heap, and nothing worse.
_LOCAL_NAMES = """
    append clear close copy count endswith extend find format from_bytes get index insert isalpha
    isdigit islower isspace isupper items join keys little lower lstrip pop popitem read readinto
    readline remove replace reverse rfind rindex rsplit rstrip send sep setdefault sort split
    startswith stop strip throw to_bytes update upper write
"""
_SHARED_NAMES = """
    acos asin atan atan2 ceil copysign cos degrees exp fabs floor fmod frexp isfinite isinf isnan
    ldexp log modf radians sqrt tan trunc bin classmethod eval exec filter help hex id issubclass
    locals oct pow repr reversed staticmethod memoryview calcsize pack_into unpack_from chdir getcwd
    mkdir rename rmdir statvfs sync uname unlink urandom utime getrandbits randint randrange seed
    uniform localtime mktime monotonic_ns argv byteorder maxsize platform stderr stdout version_info
    isenabled namedtuple discard difference intersection isdisjoint issubset issuperset union
    fromkeys readlines flush seek tell remount umount getmount erase_filesystem VfsFat UART Parity
    EVEN ODD reset_input_buffer in_waiting readfrom_into write_readinto drive_mode DriveMode
    OPEN_DRAIN PUSH_PULL Direction INPUT OUTPUT ArithmeticError AssertionError EOFError LookupError
"""
# The firmware and Adafruit's libraries use these for attributes too.
_FOREIGN_NAMES = """
    add clear close count deinit fill frequency index input lead mode name off open pack pin pins
    read run send set show sleep start state step switch timeout update value values write
    brightness blink_rate datetime i2c_device buffer stop wait restart width height address
"""
# What faces and code.py may use of the modules that are renamed.
_PUBLIC_NAMES = """
    year month day weekday hour hour24 hours minute second ms hour_hand minute_hand second_hand
    battery stamp since draw CANVAS PERIOD_MS
"""
# These keep their names, and so does whatever they use: users or other libraries meet them.
_UNTOUCHED = ("faces/*", "canvas/*", "adafruit/*", "pio")


def link(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """A drive's files with the package's source linked. The merged modules' files are gone."""
    ours = [name for name in files if name.startswith(drive.PACKAGE) and name.endswith(".py")]
    trees = {_module(name): _Plain().visit(ast.parse(files[name])) for name in ours}
    for module, tree in trees.items():
        _redirect_imports(module, tree)
    trees["__init__"] = _merge([trees.pop(module) for module in CORE])
    _rename_shared(trees)
    keywords = {node.arg for node in _nodes(*trees.values()) if isinstance(node, ast.keyword)}
    imported = {node.name for node in _nodes(*trees.values()) if isinstance(node, ast.alias)}
    for module, tree in trees.items():
        if module in _START_UP.split():
            _pool_strings(tree)
        # Users' faces may call a canvas by keyword.
        _rename_local(tree, keywords | imported, parameters=not module.startswith("canvas/"))
    linked = {f"{drive.PACKAGE}{name}.py": ast.unparse(tree).encode() for name, tree in trees.items()}
    return {name: data for name, data in files.items() if name not in ours} | linked


def _module(path: str) -> str:
    return path.removeprefix(drive.PACKAGE).removesuffix(".py")


def _nodes(*trees: ast.AST) -> Iterator[ast.AST]:
    return chain.from_iterable(map(ast.walk, trees))


class _Plain(ast.NodeTransformer):
    """Takes out annotations, docstrings, `TYPE_CHECKING` and `const`."""

    def __init__(self) -> None:
        self._constants: dict[str, ast.expr] = {}

    def visit(self, node: ast.AST) -> ast.Module:
        return super().visit(node)  # type: ignore[no-any-return]

    def generic_visit(self, node: ast.AST) -> ast.AST:
        for field in ("annotation", "returns"):
            if hasattr(node, field):
                setattr(node, field, None)
        super().generic_visit(node)
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if ast.unparse(node.test) == "TYPE_CHECKING" else self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        return None if ast.unparse(node) == "from micropython import const" else node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        if node.value is None:
            return None
        return self.visit_Assign(ast.Assign([node.target], node.value, lineno=node.lineno))

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        self.generic_visit(node)
        match node:
            case ast.Assign([ast.Name("TYPE_CHECKING")]):
                return None
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("const"), [value])):
                if name.startswith("_"):
                    self._constants[name] = value
                    return None
                node.value = value
        return node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return copy.deepcopy(self._constants.get(node.id, node))


def _redirect_imports(module: str, tree: ast.Module) -> None:
    """`from .clock import x` becomes `from . import x`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level > module.count("/") and node.module in CORE:
            node.module = None


def _merge(trees: list[ast.Module]) -> ast.Module:
    class Inward(ast.NodeTransformer):
        def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
            return ast.Pass() if node.level else node

    body = [statement for tree in trees for statement in Inward().visit(tree).body]
    names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    if twice := {name for name in names if names.count(name) > 1}:
        raise ValueError(f"The core modules share the names {twice}.")
    return ast.Module(body, [])


def _pool_strings(tree: ast.Module) -> None:
    pool: list[str] = []

    class Pool(ast.NodeTransformer):
        def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
            return node

        def visit_Constant(self, node: ast.Constant) -> ast.AST:
            if not (isinstance(node.value, str) and 0 < len(node.value) <= _LONGEST_INTERNED):
                return node
            if node.value not in pool:
                pool.append(node.value)
            return ast.parse(f"{_STRINGS}[{pool.index(node.value)}]", mode="eval").body

    Pool().visit(tree)
    tree.body[:0] = ast.parse(f"{_STRINGS} = {tuple(pool)!r}").body if pool else []


def _rename_local(tree: ast.Module, kept: set[str | None], parameters: bool) -> None:
    """Respell names throughout one module, each to a name that the module has no other use for."""
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    arguments = {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)}
    definitions = (ast.FunctionDef, ast.ClassDef)
    defined = {node.name for node in ast.walk(tree) if isinstance(node, definitions)}
    attributes = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    private = {name for name in used if name[0] == "_" and name[:2] != "__"} - attributes
    public = defined | {
        target.id
        for scope in ast.walk(tree)
        if isinstance(scope, ast.Module | ast.ClassDef)
        for statement in scope.body
        if isinstance(statement, ast.Assign)
        for target in statement.targets
        if isinstance(target, ast.Name)
    }
    old = private | (arguments - public - set(dir(builtins)) if parameters else set())
    old -= kept | {"self", *_LOCAL_NAMES.split()}
    free = [name for name in _LOCAL_NAMES.split() if name not in {*used, *arguments, *defined, *kept}]
    _respell([tree], dict(zip(sorted(old), free, strict=False)), attributes=False)


def _rename_shared(trees: Mapping[str, ast.Module]) -> None:
    """Respell, in every module, the functions, classes and fields that only Lightdial uses."""
    ours = [tree for module, tree in trees.items() if not any(fnmatch(module, g) for g in _UNTOUCHED)]
    others = [tree for tree in trees.values() if tree not in ours]
    defined = {node.name for node in _nodes(*ours) if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    defined |= {
        node.attr
        for node in _nodes(*ours)
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
    }
    kept = _spellings(others) | {*_FOREIGN_NAMES.split(), *_PUBLIC_NAMES.split(), *dir(builtins)}
    for node in _nodes(*ours):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            kept.update(node.value.split())
        elif isinstance(node, ast.keyword) and node.arg:
            kept.add(node.arg)
    old = sorted(name for name in defined - kept if name[0] != "_")
    free = [name for name in _SHARED_NAMES.split() if name not in _spellings(trees.values())]
    _respell(ours, dict(zip(old, free, strict=False)), attributes=True)


def _spellings(trees: Iterable[ast.Module]) -> set[str]:
    fields = ("id", "attr", "arg", "name")
    return {getattr(node, field, "") or "" for node in _nodes(*trees) for field in fields}


def _respell(trees: Iterable[ast.Module], new: Mapping[str, str], attributes: bool) -> None:
    """Names for which no new spelling was left keep their own."""
    for node in _nodes(*trees):
        for field in ("id", "arg", "name", "attr") if attributes else ("id", "arg", "name"):
            if getattr(node, field, None) in new:
                setattr(node, field, new[getattr(node, field)])
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [new.get(name, name) for name in node.names]
