"""CircuitPython's built-in modules. To add one, add its file here: boards/ says who has it.

A file is run afresh for each program that imports it, so its globals last as long as the
firmware's would. It gets its VM from `importing_vm()`, and the program sees only its `__all__`.
What else the real module has is listed in gaps.py.
"""

import contextvars
import functools
import importlib
from pathlib import Path
from types import CodeType
from typing import Any

from ..gaps import gap
from ..module import Module
from ..vm import VM

__all__ = ["Module", "create", "importing_vm", "is_simulated"]

# These do nothing with hardware, so the host's will serve, cut down to the board's names.
_BORROWED = {
    "__future__": "annotations",
    "binascii": "a2b_base64 b2a_base64 crc32 hexlify unhexlify",
    "io": "BytesIO StringIO",
    "json": "dump dumps load loads",
    "math": "e pi sqrt pow exp log cos sin tan acos asin atan atan2 ceil copysign fabs floor fmod"
    " frexp ldexp modf isfinite isinf isnan trunc radians degrees",
    "re": "compile match search sub",
}
_importer: contextvars.ContextVar[VM] = contextvars.ContextVar("importer")


def importing_vm() -> VM:
    return _importer.get()


@functools.cache
def is_simulated(name: str) -> bool:
    return name in _BORROWED or _path(name).is_file()


def create(name: str, vm: VM) -> Module:
    if not is_simulated(name):
        raise ImportError(gap(name))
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


def _path(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.py")


@functools.cache
def _code(name: str) -> CodeType:
    return compile(_path(name).read_bytes(), _path(name), "exec", dont_inherit=True)
