"""The language, the import system and the drive, as a program meets them."""

import os
import subprocess
import sys

import pytest


def last_line(sim):
    return sim.console.splitlines()[-1]


@pytest.mark.parametrize("name", ["typing", "dataclasses", "enum", "adafruit_blinka", "socket"])
def test_the_hosts_modules_are_absent(bench, name):
    assert last_line(bench(f"import {name}")) == f"ImportError: no module named '{name}'"


@pytest.mark.parametrize(
    "name", ["alarm", "watchdog", "traceback", "keypad", "rp2pio", "_asyncio", "json", "re"]
)
def test_samd21_lacks_modules(bench, name):
    assert "ImportError" in bench(f"import {name}", board="m0").console


def test_a_missing_name_is_not_found_among_the_hosts_modules(bench):
    assert "os.path" in sys.modules
    assert last_line(bench("from os import path")) == "ImportError: can't import name path"


def test_simulators_share_no_modules(bench):
    first, second = (
        bench(None, files={"lib/a.py": "n = []"}),
        bench(None, files={"lib/a.py": "n = []"}),
    )
    first.load("a").n.append(1)
    assert (first.load("a").n, second.load("a").n) == ([1], [])
    assert "a" not in sys.modules


def test_imports_follow_the_boards_rules(bench):
    files = {
        "lib/pack/inner.py": "from . import other\nprint(__name__, __file__)",
        "lib/pack/other.py": "print('other')",
        "both.py": "print('root')",
        "both.mpy": b"C\x05",
        "lib/both.py": "print('lib')",
        "time.py": "print('shadow')",
    }
    code = """
        import sys, both, time
        print(__import__("pack.inner").__name__, __import__("pack.inner", None, None, ()).__name__)
        del sys.modules["both"]
        import BOTH
    """
    assert bench(code, files=files).console.splitlines() == [
        "root",
        "other",
        "pack.inner /lib/pack/inner.py",
        "pack pack.inner",
        "root",
    ]


def test_a_module_that_fails_is_forgotten(bench):
    code = """
        import sys
        try:
            import bad
        except ZeroDivisionError:
            print(list(sys.modules))
    """
    assert bench(code, files={"bad.py": "1 / 0"}).console == "[]\n"


@pytest.mark.parametrize(
    ("header", "message"),
    [
        (b"C\x05\x00\x1f", "incompatible .mpy file"),
        (b"M\x06\x00\x1f", "MicroPython .mpy file; use CircuitPython mpy-cross"),
        (b"C\x06\x13\x1f", "native code in .mpy unsupported"),
    ],
)
def test_an_mpy_is_refused(bench, header, message):
    assert last_line(bench("import a", files={"a.mpy": header})) == f"ValueError: {message}"


def test_there_is_no_native_loader(bench):
    assert bench("import sys; print(sys.implementation._mpy >> 10)").console == "0\n"


REFUSED = [
    "\ufeffimport time",
    "x = [*a, 1]",
    "x = {**a}",
    "def f(a, /): pass",
    "match a:\n case 1: pass",
    "X = const(len(a))",
    "def f(:",
]
ACCEPTED = ["X = const(1 << 3)", "a, *b = 1, 2", "x: Missing = f'{1:02}'", "async def f(): pass"]


@pytest.mark.parametrize("source", REFUSED + ACCEPTED)
def test_syntax(bench, source):
    assert ("SyntaxError" in bench(source).console) == (source in REFUSED)


@pytest.mark.skipif(
    "CIRCUITPY_MPY_CROSS" not in os.environ, reason="CIRCUITPY_MPY_CROSS is not set"
)
@pytest.mark.parametrize("source", REFUSED + ACCEPTED)
def test_circuitpythons_own_compiler_agrees(tmp_path, source):
    (tmp_path / "a.py").write_text(source, encoding="utf-8")
    command = [os.environ["CIRCUITPY_MPY_CROSS"], tmp_path / "a.py"]
    result = subprocess.run(command, capture_output=True, timeout=30)
    assert bool(result.returncode) == (source in REFUSED)


def test_samd21_has_no_async(bench):
    sim = bench("x = 1\nasync def f(): pass", board="m0")
    assert sim.console.endswith('  File "code.py", line 2\nSyntaxError: invalid syntax\n')


def test_a_private_constant_leaves_no_name(bench):
    files = {"a.py": "_TWO = const(2)\nFOUR = const(_TWO * 2)"}
    assert bench("import a; print(a.FOUR, hasattr(a, '_TWO'))", files=files).console == "4 False\n"


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("'1'.zfill(2)", "AttributeError"),
        ("bytearray(2).clear()", "AttributeError"),
        ("'ab'[::-1]", "NotImplementedError"),
        ("b'\\xff'.decode('latin-1')", "UnicodeError"),
        ("format(1)", "NameError"),
        ("import time; time.now = 1", "AttributeError"),
        ("import math; math.tau", "AttributeError"),
        ("import struct; struct.pack('B', 256)", "OverflowError"),
        ("def f(n): return n and f(n - 1)\nf(100)", "RuntimeError: pystack exhausted"),
        ("def f(): g()\ndef g(): f()\nf()", "RuntimeError: pystack exhausted"),
        ("bytearray(1_000_000)", "MemoryError"),
        ("a = []\nwhile True: a.append(bytearray(1000))", "MemoryError"),
        ("a = []\nwhile True: a.append([1, 2])", "MemoryError"),
        ("open('log.txt', 'w')", "OSError: [Errno 30] Read-only filesystem"),
        ("import os; os.remove('code.py')", "OSError: [Errno 30] Read-only filesystem"),
        ("open('/etc/../absent')", "OSError: [Errno 2] No such file/directory"),
    ],
)
def test_what_only_the_host_would_allow(bench, source, error):
    assert last_line(bench(source, seconds=5)).startswith(error)


def test_what_a_board_allows_too(bench):
    code = """
        import array, struct
        for _ in range(1000):
            bytearray(1000)
        items = [1, 2, 3][::-1]
        print(items.pop(), len(bytes(array.array("L", [1]))), struct.calcsize("L"))
    """
    assert bench(code).console == "1 4 4\n"


def test_a_traceback_has_only_the_boards_frames(bench):
    files = {"lib/a.py": "import time\ndef nap():\n    time.sleep(-1)"}
    assert bench("import a\na.nap()", files=files).console.splitlines() == [
        "Traceback (most recent call last):",
        '  File "code.py", line 2, in <module>',
        '  File "/lib/a.py", line 3, in nap',
        "ValueError: seconds must be >= 0",
    ]


def test_files_are_read_as_they_are(bench):
    code = """
        import os
        with open("/Data/a.txt") as file:
            print([file.read(2), file.readline(), file.read()])
        print(os.listdir("data"), os.stat("data/a.txt")[6], "faces" in os.listdir("/"))
    """
    sim = bench(code, files={"data/A.txt": "é1\r\n2".encode(), "faces": None})
    assert sim.console == "['é1', '\\r\\n', '2']\n['A.txt'] 6 False\n"


@pytest.mark.parametrize(("board", "has_getenv"), [("pico", True), ("m0", False)])
def test_getenv(bench, board, has_getenv):
    sim = bench("import os; print(os.getenv('A'))", board=board, files={"settings.toml": 'A = "b"'})
    assert (sim.console == "b\n") == has_getenv
