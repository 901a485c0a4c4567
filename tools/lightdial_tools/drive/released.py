"""Knows code.py, boot.py and safemode.py as each release had them, so as to tell an edited one."""

import hashlib

from .shipped import ENTRY_POINTS, ROOT

# Each file's SHA-256, with the first release that had it.
_RELEASED = {
    "0eb425a1e746f2ff4489e6f637ea2c8915b82916924f93af1619625151e3024f",  # code.py of 1.0
    "c543450d180403acdb3a07e5183cf1c0a53afff6509c1fa60f9a0d5305b8bc0b",  # code.py of 1.1
    "494179affe96adfdea9a8df1d00a05273ff6cdd03a4d0f990d3fb9a6929e5fc5",  # boot.py of 1.0
    "3e89268684a19df0be8877b489dad7ec89ba1d8fd0fcb3151faa42d9d723d222",  # safemode.py of 1.0
}


def is_unedited(name: str, program: bytes) -> bool:
    """Whether it is one of those three, just as this release or an earlier one has it."""
    if name not in ENTRY_POINTS:
        return False
    return _digest(program) in {*_RELEASED, _digest((ROOT / name).read_bytes())}


def _digest(program: bytes) -> str:
    """Git on Windows changes the ends of lines, which is no edit."""
    return hashlib.sha256(program.replace(b"\r\n", b"\n")).hexdigest()
