"""Compile the kernels for Cortex-M0+ and wrap them as native CircuitPython modules.

A file's format is that of .mpy version 6.3, as py/persistentcode.c in CircuitPython reads it.
"""

import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path

SOURCES = Path(__file__).parent
PACKAGE = SOURCES.parent / "lib" / "lightdial"
# Those in canvas/ are apart, so that each takes memory only while a face uses it.
MODULES = {
    PACKAGE / "_kernels.mpy": ("diffuse", "pack", "paint", "spread", "total"),
    PACKAGE / "canvas" / "_effects.mpy": ("blur", "fade", "noise", "shade", "wave"),
    PACKAGE / "canvas" / "_stamp.mpy": ("stamp",),
}
COMPLAINT = "bad buffer or argument"

_HEADERS = str(distribution("ziglang").locate_file("ziglang/lib/include"))
_COMPILE = (
    *("clang", "--target=thumbv6m-none-eabi", "-mcpu=cortex-m0plus", "-std=c11", "-O2"),
    *("-ffreestanding", "-fropi", "-fomit-frame-pointer", "-Wall", "-Wextra", "-Werror"),
)

_ARMV6M = 4
_HEADER = bytes((ord("C"), 6, _ARMV6M << 2 | 3, 31))  # Version, machine, sub-version, int bits.
_SERVICES_OBJECT, _STRING_OBJECT = 0, 5
_BYTECODE, _VIPER, _HAS_CHILDREN = 0, 2, 4
_STORE_NAME, _MAKE_FUNCTION, _LOAD_NONE, _RETURN = 0x16, 0x32, 0x51, 0x63
# One stack slot and no arguments; then one byte of source information, which is name 0.
_PRELUDE = bytes((0, 1 << 1, 0))


def _zig(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", "ziglang", *arguments], cwd=SOURCES, check=True)


def machine_code(kernel: str) -> bytes:
    """Return a kernel's Thumb code, which runs at any address."""
    with tempfile.TemporaryDirectory() as folder:
        compiled, linked = Path(folder, "kernel.o"), Path(folder, "kernel.bin")
        _zig(*_COMPILE, "-isystem", _HEADERS, "-c", f"{kernel}.c", "-o", compiled)
        images = set()
        for address in ("0", "0x21436580"):
            link = ("ld.lld", "-Tlink.ld", "--oformat=binary", f"-Ttext={address}", f"-e{kernel}")
            _zig(*link, compiled, "-o", linked)
            images.add(linked.read_bytes())
    if len(images) > 1:
        sys.exit(f"{kernel}.c holds an absolute address, which nothing would relocate.")
    return images.pop()


def _number(value: int) -> bytes:
    """Seven bits a byte, highest first, with bit 7 set on all but the last."""
    encoded = [value & 0x7F]
    while value := value >> 7:
        encoded.insert(0, 0x80 | value & 0x7F)
    return bytes(encoded)


def module(path: Path) -> bytes:
    """Return the .mpy: bytecode that binds each kernel to its name, then the kernels."""
    kernels = MODULES[path]
    names = (path.stem, "ValueError", *kernels)
    body = _PRELUDE
    for index, kernel in enumerate(kernels):
        body += bytes((_MAKE_FUNCTION, index, _STORE_NAME, names.index(kernel)))
    body += bytes((_LOAD_NONE, _RETURN))

    parts = [_HEADER, _number(len(names)), _number(2)]
    for name in names:
        parts += [_number(len(name) << 1), name.encode(), b"\0"]
    parts += [bytes((_SERVICES_OBJECT, _STRING_OBJECT, len(COMPLAINT))), COMPLAINT.encode(), b"\0"]
    parts += [_number(len(body) << 3 | _HAS_CHILDREN | _BYTECODE), body, _number(len(kernels))]
    for code in map(machine_code, kernels):
        parts += [_number(len(code) << 3 | _VIPER), code, b"\0"]  # No data and no relocations.
    return b"".join(parts)


if __name__ == "__main__":
    for output in MODULES:
        output.write_bytes(module(output))
