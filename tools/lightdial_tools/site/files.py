"""Every file of the site."""

from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.live import gallery, page_files

from . import archives, npm

_PYODIDE = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_PYODIDE_LICENCE = """Pyodide, unchanged, is under the Mozilla Public License 2.0. Its source and
licence are at https://github.com/pyodide/pyodide, and it holds Python, which is under the Python
Software Foundation License. The Python packages in python/*.zip have their licences with them."""
_FIRMWARE_LICENCE = """CircuitPython, unchanged, is under the MIT License. Its source and
licence are at https://github.com/adafruit/circuitpython."""


def files(mpy_cross: Path | None, firmware: Mapping[str, bytes]) -> dict[str, bytes]:
    """`firmware` has CircuitPython's own file for some boards."""
    packages = npm.installed() / "node_modules"
    python = {f"python/{name}": (packages / "pyodide" / name).read_bytes() for name in _PYODIDE}
    python["python/simulator.zip"] = archives.simulator()
    sizes = {name: len(data) for name, data in python.items()}
    firmware_files = {board: f"firmware/{board}.uf2" for board in firmware}
    return {
        **{name: path.read_bytes() for name, path in page_files.paths().items()},
        **{name: gallery.picture(name) for name in gallery.pictured()},
        **python,
        **{firmware_files[board]: data for board, data in firmware.items()},
        "python/workshop.zip": archives.workshop(mpy_cross),
        page_files.EDITOR: npm.editor().read_bytes(),
        page_files.MANIFEST: page_files.manifest(True, sizes, firmware_files),
        "LICENSES.txt": _licences(packages, bool(firmware)).encode(),
        ".nojekyll": b"",  # GitHub Pages is to serve the files as they are
    }


def _licences(packages: Path, has_firmware: bool) -> str:
    texts = [f"Lightdial\n\n{(drive.ROOT / 'LICENSE').read_text(encoding='utf-8')}"]
    texts += [_PYODIDE_LICENCE] + [_FIRMWARE_LICENCE] * has_firmware
    for path in sorted([*packages.glob("*/LICENSE"), *packages.glob("@*/*/LICENSE")]):
        name = path.parent.relative_to(packages).as_posix()
        texts.append(f"{name}\n\n{path.read_text(encoding='utf-8')}")
    return "\n\n".join(texts)
