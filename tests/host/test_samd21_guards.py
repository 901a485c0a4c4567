"""Guards for SAMD21 that need no CircuitPython.

PyPI's mpy-cross is MicroPython's. Boards refuse its files, but its grammar and sizes are the same.
"""

import ast
import subprocess
import tempfile
from pathlib import Path

import mpy_cross
import pytest

from lightdial_tools import drive
from lightdial_tools.drive import compiler, linker, trim
from lightdial_tools.drive.contents import contents

MPY_CROSS = Path(mpy_cross.mpy_cross)  # not its launcher, which starts Python for each file
mpy_cross.fix_perms()
ON_BOARD = Path(trim.__file__).with_name("on_board")
MISSING_METHODS = {"partition", "rpartition", "splitlines", "center", "encode", "decode"}
MISSING_BUILTINS = {"delattr", "frozenset", "complex", "NotImplemented"}
ASYNC_NODES = (ast.AsyncFunctionDef, ast.AsyncFor, ast.AsyncWith, ast.Await)


def has_long_integer(path):
    """True if a constant, once folded, compiles differently where small integers are wider."""

    def bytecode(bits):
        with tempfile.NamedTemporaryFile(suffix=".mpy") as output:
            subprocess.check_call([MPY_CROSS, f"-msmall-int-bits={bits}", "-o", output.name, path])
            return Path(output.name).read_bytes()[4:]  # the header has the number of bits

    return bytecode(31) != bytecode(63)


def lacked_by_small_builds(path):
    found = {"long integer"} if has_long_integer(path) else set()
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ASYNC_NODES):
            found.add("async")
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in MISSING_METHODS:
            if node.func.attr != "center" or path.parent.name != "faces":  # the canvas's own
                found.add(node.func.attr)
        elif isinstance(node, ast.Name) and node.id in MISSING_BUILTINS:
            found.add(node.id)
    return found


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ("async def task(): pass", {"async"}),
        ("delattr(x, 'y')", {"delattr"}),
        ("x = 1 << 30", {"long integer"}),
        ("DAY = const(86_400_000)\nx = DAY * 13", {"long integer"}),
        ("x = (1 << 29) - 1 + (1 << 29)", set()),
        ("x = line.partition('=')[0].encode()", {"partition", "encode"}),
    ],
)
def test_the_guard_sees_what_small_builds_lack(source, found, write):
    assert lacked_by_small_builds(write(".", {"x.py": source}) / "x.py") == found


def test_the_m0_drive_uses_nothing_that_small_builds_lack(write):
    files = linker.link(contents("m0", None))
    files |= {path.name: path.read_bytes() for path in ON_BOARD.glob("*.py")}
    paths = write("linked", files).rglob("*.py")
    found = {str(path): lacked_by_small_builds(path) for path in paths}
    assert len(found) > 60
    assert {name: lacked for name, lacked in found.items() if lacked} == {}


def test_all_board_code_compiles():
    for name, path in drive.files("pico").items():
        if name.endswith(".py"):
            assert compiler.compile_module(MPY_CROSS, name, path.read_bytes())[1] == 6
