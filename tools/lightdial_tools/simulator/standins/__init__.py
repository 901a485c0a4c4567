"""CircuitPython's built-in modules. To add one, add its file here and its name to boards.py.

A file is run afresh for each program that imports it, so its globals last as long as the
firmware's would. It gets its VM from `importing_vm()`, and the program sees only its `__all__`.
"""

import contextvars
import functools
import importlib
from pathlib import Path
from types import CodeType, ModuleType
from typing import TYPE_CHECKING, Any, NoReturn

if TYPE_CHECKING:
    from ..vm import VM

# These do nothing with hardware, so the host's will serve, cut down to the board's names.
_BORROWED = {
    "__future__": "annotations",
    "binascii": "a2b_base64 b2a_base64 hexlify unhexlify",
    "io": "BytesIO StringIO",
    "json": "dump dumps load loads",
    "math": "e pi sqrt pow exp log cos sin tan acos asin atan atan2 ceil copysign fabs floor fmod"
    " frexp ldexp modf isfinite isinf isnan trunc radians degrees",
    "re": "compile match search sub",
}
_importer: contextvars.ContextVar["VM"] = contextvars.ContextVar("importer")


class Module(ModuleType):
    """A built-in module. It lives in flash, so nothing can be assigned to it."""

    def __init__(self, name: str, /, **members: object) -> None:
        super().__init__(name)
        vars(self).update(members)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"can't set attribute '{name}'")


def importing_vm() -> "VM":
    return _importer.get()


def create(name: str, vm: "VM") -> Module:
    if name in _BORROWED:
        host = importlib.import_module(name)
        return Module(name, **{member: getattr(host, member) for member in _BORROWED[name].split()})
    scope: dict[str, Any] = {"__name__": name, "__package__": __name__}
    token = _importer.set(vm)
    try:
        exec(_code(name), scope)
    finally:
        _importer.reset(token)
    return Module(name, **{member: scope[member] for member in scope["__all__"]})


@functools.cache
def _code(name: str) -> CodeType:
    path = Path(__file__).with_name(f"{name}.py")
    return compile(path.read_bytes(), path, "exec", dont_inherit=True)
