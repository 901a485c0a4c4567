"""What goes on a CIRCUITPY drive, and where each file comes from."""

import argparse
import codecs
import functools
import importlib.metadata
import json
import re
import shutil
import subprocess
from collections.abc import Mapping
from fnmatch import fnmatchcase
from pathlib import Path
from typing import AnyStr

from lightdial_tools.errors import CommandError

_HERE = Path(__file__).resolve().parent
# A wheel carries a copy of the drive's files. A checkout has the originals.
ROOT = _HERE / "firmware" if (_HERE / "firmware").is_dir() else _HERE.parents[1]

BOARDS = ("pico", "m0")
ENTRY_POINTS = ("boot.py", "safemode.py", "code.py")
SETTINGS = "settings.toml"
PACKAGE = "lib/lightdial/"

# The files that each board needs of each adafruit-circuitpython-* package.
LIBRARIES = {
    "pico": {
        "asyncio": "asyncio/__init__ asyncio/core asyncio/event asyncio/funcs asyncio/lock"
        " asyncio/stream asyncio/task asyncio/traceback",
        "dotstar": "adafruit_dotstar",
        "ds1307": "adafruit_ds1307",
        "ds3231": "adafruit_ds3231",
        "ht16k33": "adafruit_ht16k33/__init__ adafruit_ht16k33/ht16k33",
        "pioasm": "adafruit_pioasm",
        "register": "adafruit_register/__init__ adafruit_register/i2c_bcd_alarm"
        " adafruit_register/i2c_bcd_datetime adafruit_register/i2c_bit adafruit_register/i2c_bits",
        "ticks": "adafruit_ticks",
    },
    "m0": {},
}
# SAMD21 has no PIO, no `async`, no native loader, and no heap for Adafruit's drivers.
_NOT_ON_M0 = (
    "adafruit/*",
    "*async*",
    "*ring60*",
    "*hdsp*",
    "*pio*",
    "*5x7*",
    "_kernels.mpy",
    "canvas/native_ring.py",
    "roomy.py",
    "halt.py",
    "hang_guard.py",
)

_KEY = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_INTEGER = re.compile(r"-?(0|[1-9][0-9]*)|0x[0-9A-Fa-f]+")


def version() -> str:
    source = (ROOT / PACKAGE / "__init__.py").read_text(encoding="utf-8")
    return str(re.findall(r'__version__ = "(.+)"', source)[0])


def setting_keys() -> list[str]:
    """Every setting that Lightdial declares."""
    table = (ROOT / PACKAGE / "keys.txt").read_text(encoding="utf-8")
    return re.findall(r"^[A-Z]\w*", table, re.MULTILINE)


@functools.cache
def library(name: str) -> importlib.metadata.Distribution:
    """One of Adafruit's installed packages. Importing would not do: `asyncio` is CPython's too."""
    return importlib.metadata.distribution(f"adafruit-circuitpython-{name}")


def faces_in(folder: Path) -> list[Path]:
    """The files in folder/faces that a board takes for faces."""
    return sorted(
        path
        for path in folder.glob("faces/[!._]*")
        if path.suffix in (".py", ".mpy") and path.is_file()
    )


def files(board: str = "pico") -> dict[str, Path]:
    """Each path on a fresh drive, and the file that it is made from."""
    found = {name: ROOT / name for name in (*ENTRY_POINTS, SETTINGS)}
    found["faces/README.txt"] = _HERE / "faces_readme.txt"
    for path in sorted((ROOT / PACKAGE).rglob("[!.]*.*")):
        name = path.relative_to(ROOT / PACKAGE).as_posix()
        left_out = board == "m0" and any(fnmatchcase(name, glob) for glob in _NOT_ON_M0)
        if path.suffix in (".py", ".mpy", ".txt") and not left_out:
            found[PACKAGE + name] = path
    # circup replaces lib/lightdial whole, so it updates these faces and never the user's.
    found |= {f"{PACKAGE}faces/{path.name}": path for path in faces_in(ROOT)}
    for name, modules in LIBRARIES[board].items():
        for module in modules.split():
            found[f"lib/{module}.py"] = Path(str(library(name).locate_file(f"{module}.py")))
    return found


def current_project() -> Path | None:
    """The current folder, if it has settings or faces: what a command takes when given no DRIVE."""
    here = Path()
    return here if (here / SETTINGS).is_file() or faces_in(here) else None


def user_files(source: Path | None) -> dict[str, Path]:
    """What a DRIVE argument lays over files(): a folder, a settings file or an example's name."""
    if source is None:
        return {}
    if source.is_dir():
        faces = _added_to_checkout() if source.samefile(ROOT) else faces_in(source)
        found = {f"faces/{path.name}": path for path in faces}
        if (source / SETTINGS).is_file():
            found[SETTINGS] = source / SETTINGS
        for path in (source / name for name in ENTRY_POINTS):
            if path.is_file() and imports_lightdial(path.read_bytes()):
                found[path.name] = path
        if not found:
            raise CommandError(f"{source} has neither a {SETTINGS} nor a face in faces/.")
        return found
    examples = {path.stem: path for path in sorted(ROOT.glob("examples/*.toml"))}
    settings = source if source.is_file() else examples.get(str(source))
    if settings is None:
        names = ", ".join(examples)
        raise CommandError(f"{source} is not a folder, a settings file or an example ({names}).")
    return {SETTINGS: settings}


def imports_lightdial(program: bytes) -> bool:
    """Whether a code.py or the like is Lightdial's, edited or not, and not another project's."""
    return bool(re.search(rb"(from|import) lightdial\b", program))


def _added_to_checkout() -> list[Path]:
    """In a checkout the user's faces lie among the built-in ones, and only git can tell which."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return []
    command = ["git", "ls-files", "--others", "-z", "faces"]
    added = subprocess.run(command, cwd=ROOT, capture_output=True, check=False).stdout.split(b"\0")
    return [path for path in faces_in(ROOT) if f"faces/{path.name}".encode() in added]


def setting(argument: str) -> tuple[str, str]:
    """The argparse type of --set KEY=VALUE."""
    key, equals, value = (part.strip() for part in argument.partition("="))
    if not equals or not _KEY.fullmatch(key) or not value.isprintable():
        raise argparse.ArgumentTypeError(f"{argument!r} is not KEY=VALUE")
    return key.upper(), value.strip("\"'")


def with_settings(text: AnyStr, changes: Mapping[str, object]) -> AnyStr:
    """A settings file with each key's line replaced, or added at the end. None removes the key."""
    if isinstance(text, bytes):
        if not changes:
            return text
        wide = text.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return with_settings(
            text.decode("utf-16" if wide else "utf-8", "replace"), changes
        ).encode()
    for key, value in changes.items():
        line = "" if value is None else f"{key} = {_toml(value)}"
        lines = text.removeprefix("\ufeff").splitlines()
        old = [n for n, found in enumerate(lines) if re.match(rf"\s*{key}\s*=", found, re.I)]
        for n in old:  # blanked, so that complaints give the line numbers of the user's file
            lines[n] = ""
        if old:
            lines[old[0]] = line
        elif line:
            lines.append(line)
        text = "\n".join(lines) + "\n"
    return text


def _toml(value: object) -> str:
    text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    if isinstance(value, bool):
        return text.lower()
    return text if _INTEGER.fullmatch(text) else json.dumps(text, ensure_ascii=False)
