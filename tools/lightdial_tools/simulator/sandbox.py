"""A program's own builtins, `sys.modules`, `sys.path` and import system."""

import builtins
import inspect
import sys
from collections.abc import Callable
from types import CodeType, ModuleType
from typing import Any

from . import dialect, small_build
from .boards import Board
from .compiler import compile_source
from .exceptions import ReloadException, board_stack
from .gaps import explain, gap
from .heap import Heap
from .module import Module
from .mount import Mount

_BUILTINS = """
    __build_class__ bool bytes bytearray dict enumerate filter float frozenset int list map
    memoryview object property range reversed set slice str super tuple type classmethod
    staticmethod Ellipsis abs all any bin callable chr delattr dir divmod eval getattr setattr
    globals hasattr hash hex id isinstance issubclass iter len locals max min oct ord pow repr
    round sorted BaseException ArithmeticError AssertionError AttributeError EOFError Exception
    GeneratorExit ImportError IndentationError IndexError KeyboardInterrupt KeyError LookupError
    MemoryError NameError NotImplementedError OSError TimeoutError ConnectionError BrokenPipeError
    OverflowError RuntimeError StopIteration SyntaxError SystemExit TypeError UnicodeError
    ValueError ZeroDivisionError Warning FutureWarning
"""
_NOT_ON_SAMD21 = "complex NotImplemented StopAsyncIteration"
_MAX_DEPTH = 40  # the Python stack has 1,536 bytes, and the smallest frame takes about 40
_MPY_HEADER = b"C\x06"


class Sandbox:
    def __init__(
        self,
        board: Board,
        drive: Mount,
        heap: Heap,
        turn: Callable[[], bool],
        create_module: Callable[[str], Module],
    ) -> None:
        self.modules: dict[str, Any] = {}
        self.path = ["", "/", "/lib"]
        self._board = board
        self._create_module = create_module
        self._drive = drive
        self._drive.folder = "/"
        self._standins: dict[str, ModuleType] = {}
        names = _BUILTINS if board.is_samd21 else _BUILTINS + _NOT_ON_SAMD21
        self._builtins = {name: getattr(builtins, name) for name in names.split()} | {
            **dialect.BUILTINS,
            "ReloadException": ReloadException,
            "exec": self._exec,
            "open": self._drive.open,
            "print": self._print,
            "__import__": self._import,
            "__bytearray__": heap.bytearray,
            "__descend__": _descend,
            "__turn__": turn,
        }
        if board.is_small_build:
            self._builtins |= small_build.BUILTINS
            for name in small_build.LACKING_BUILTINS:
                del self._builtins[name]

    def run(self, path: str) -> None:
        self._load(self._new_module("__main__"), path)

    def load(self, name: str) -> Any:  # noqa: ANN401
        """Import a module by its dotted name, and return it."""
        module, parts = None, name.split(".")
        for count in range(1, len(parts) + 1):
            module = self._import_one(".".join(parts[:count]), module)
        return module

    def _print(
        self,
        *values: object,
        sep: str = " ",
        end: str = "\n",
        flush: bool = False,
        file: Any = None,  # noqa: ANN401
    ) -> None:
        if file and self._board.is_samd21:
            raise TypeError("unexpected keyword argument 'file'")
        (file or self.load("sys").stdout).write(sep.join(map(str, values)) + end)

    def _exec(self, source: str | bytes, *scopes: dict[str, Any]) -> None:
        caller = sys._getframe(1)
        scopes = scopes or (caller.f_globals, caller.f_locals)
        scopes[0]["__builtins__"] = self._builtins
        source = source.encode() if isinstance(source, str) else bytes(source)
        exec(self._compile(source, "<string>"), *scopes)

    def _compile(self, source: bytes, path: str) -> CodeType:
        return compile_source(source, path, not self._board.is_samd21, self._board.is_small_build)

    def _import(
        self,
        name: str,
        scope: dict[str, Any] | None = None,
        _locals: object = None,
        wanted: object = None,
        level: int = 0,
        /,
    ) -> object:
        if level:
            scope = scope or sys._getframe(1).f_globals
            package = scope["__name__"].split(".")
            package = package[: len(package) - level + ("__path__" in scope)]
            if not package:
                raise ImportError("can't perform relative import")
            name = ".".join([*package, name]).rstrip(".")
        if not name:
            raise ValueError
        module = self.load(name)
        if wanted is None:
            return self.load(name.partition(".")[0])
        if scope and isinstance(wanted, tuple):
            # CPython would go on to look for a missing name among the host's modules.
            for member in wanted:
                if member != "*" and not hasattr(module, member):
                    if not hasattr(module, "__path__"):
                        raise ImportError(explain(name, member, f"can't import name {member}"))
                    setattr(module, member, self.load(f"{name}.{member}"))
        return module

    def _import_one(self, name: str, parent: ModuleType | None) -> Any:  # noqa: ANN401
        if name in self.modules:
            return self.modules[name]
        leaf = name.rpartition(".")[2]
        if parent is None and name in self._board.modules:
            if name not in self._standins:
                self._standins[name] = self._create_module(name)
            return self._standins[name]
        if isinstance(parent, Module):
            if not inspect.ismodule(getattr(parent, leaf, None)):
                raise ImportError(explain(parent.__name__, leaf, f"no module named '{name}'"))
            return getattr(parent, leaf)

        folders = self.path if parent is None else [vars(parent).get("__path__")]
        stems = [f"{folder}/{leaf}" if folder else leaf for folder in folders if folder is not None]
        stem = next(
            (s for s in stems if (is_package := self._drive.is_folder(s)) or self._file(s)), None
        )
        if stem is None or not leaf:
            raise ImportError(f"no module named '{name}'")
        module = self.modules[name] = self._new_module(name)
        if is_package:
            vars(module)["__path__"] = stem
            stem += "/__init__"
        try:
            if path := self._file(stem):
                self._load(module, path)
        except BaseException:
            self.modules.pop(name, None)
            raise
        if parent is not None:
            setattr(parent, leaf, module)
        return module

    def _file(self, stem: str) -> str | None:
        return next(filter(self._drive.is_file, (f"{stem}.py", f"{stem}.mpy")), None)

    def _new_module(self, name: str) -> ModuleType:
        module = ModuleType(name)
        vars(module).clear()
        vars(module).update(__name__=name, __builtins__=self._builtins)
        return module

    def _load(self, module: ModuleType, path: str) -> None:
        content = self._drive.read(path)
        if path.endswith(".mpy"):
            fault = mpy_fault(content)
            raise (
                ValueError(fault) if fault else ImportError(gap(f"a way to run {path.lstrip('/')}"))
            )
        module.__file__ = path
        if self._drive.folder != "/":  # or nobody could tell later which file had printed a line
            path = self._drive.absolute(path)
        exec(self._compile(content, path), vars(module))


def mpy_fault(content: bytes) -> str | None:
    """Why a board would refuse a .mpy. The simulator cannot run even those that a board can."""
    if content.startswith(b"M"):
        return "MicroPython .mpy file; use CircuitPython mpy-cross"
    if not content.startswith(_MPY_HEADER) or len(content) < 4:
        return "incompatible .mpy file"
    return "native code in .mpy unsupported" if content[2] >> 2 else None


def _descend() -> None:
    if len(board_stack()) > _MAX_DEPTH:
        raise RuntimeError("pystack exhausted")
