"""Fits the small clock on a 64 KB drive, where there is no room for the whole settings reader.

The reader runs on this computer instead (`preset`). The clock is linked with `on_board/`, which
starts from that result and converts only the keys that have been edited since. Then the drive gets
the modules that these settings need, and as many more as there is room for (`needs`).
"""

import functools
import re
from collections.abc import Callable, Mapping
from pathlib import Path

from .. import compiler, linker, volume
from ..contents import compiled, contents
from ..linker.modules import Package
from ..shipped import PACKAGE, SETTINGS
from . import needs, preset

SMALL_DRIVE_BYTES = 64 * 1024
PRESET = f"{PACKAGE}small/preset.mpy"
_CLUSTER_BYTES = 512
# Formatting takes 10 of the 128 sectors, and CircuitPython 2 more, for .fseventsd and boot_out.txt.
_FREE_BYTES = 116 * _CLUSTER_BYTES
_TAKEN_BY_WINDOWS_BYTES = 3 * _CLUSTER_BYTES
_LEFT_FREE_BYTES = 2 * _CLUSTER_BYTES  # to save settings.toml, or add a face
_ZONES = f"{PACKAGE}settings/zones.txt"
_ONLY_FOR_TYPES = re.compile(rb"(?m)^if TYPE_CHECKING:.*\n([ \t].*\n|\r?\n)*")

Files = Mapping[str, bytes]


def room_left(files: Files) -> int:
    """The bytes left with these files on a 64 KB drive, whichever computer writes them."""
    sizes = {name: len(data) for name, data in files.items()}
    return _FREE_BYTES - max(
        volume.footprint(sizes, _CLUSTER_BYTES, long_names=True),
        volume.footprint(sizes, _CLUSTER_BYTES, long_names=False) + _TAKEN_BY_WINDOWS_BYTES,
    )


def to_settings(
    files: Files,
    board: str,
    mpy_cross: Path,
    room: Callable[[Files], int] = room_left,
    has_safe_mode: bool = False,
) -> dict[str, bytes]:
    """A whole m0 drive, with its package cut down. It may still be too large: `room` tells.

    The firmware of boards with a 64 KB drive never runs safemode.py.
    """
    left_out = ("faces/README.txt", *(() if has_safe_mode else ("safemode.py",)))
    own = {n: data for n, data in files.items() if not n.startswith(PACKAGE) and n not in left_out}
    settings = preset.read(own, board)
    fixed = own | _public_modules(own, _linked(mpy_cross)[0])

    def drive(modules: set[str]) -> dict[str, bytes]:
        source = settings.source(needs.editable_rows(settings, modules))
        return {
            **fixed,
            **_files_of(modules, mpy_cross),
            PRESET: compiler.compile_module(mpy_cross, PRESET, source, is_linked=True),
            **({_ZONES: b"\n"} if needs.ZONES in modules else {}),
        }

    modules = needs.required(settings, own) | (needs.BROWNOUT if has_safe_mode else set())
    for wish in needs.wishes(settings):
        left_free = 0 if wish == {needs.EDITS} else _LEFT_FREE_BYTES
        if not wish <= modules and room(drive(modules | wish)) >= left_free:
            modules |= wish
    result = drive(modules)
    if _ZONES in result:
        spare_bytes = room(result) - _LEFT_FREE_BYTES
        result[_ZONES] = _nearest_zones(own[SETTINGS], _CLUSTER_BYTES + spare_bytes)
    return result


@functools.cache
def _linked(mpy_cross: Path) -> tuple[dict[str, bytes], dict[str, linker.Loadable]]:
    """The compiled drive with on_board/ in small/, and its units."""
    sources = contents("m0", None)
    for path in Path(__file__).with_name("on_board").glob("*.py"):
        sources[f"{PACKAGE}small/{path.name}"] = path.read_bytes().replace(
            b"from lightdial.", b"from .."
        )
    return compiled(sources, "m0", mpy_cross), linker.loadables(sources)


def _files_of(modules: set[str], mpy_cross: Path) -> dict[str, bytes]:
    """These faces and modules, and every unit that they can load which is not optional."""
    files, units = _linked(mpy_cross)
    paths = {f"{PACKAGE}{module.replace('.', '/')}.py" for module in modules if "faces." in module}
    waiting = ["", *modules]
    while waiting:
        unit = units.get(waiting.pop())
        if unit and unit.path not in paths:
            paths.add(unit.path)
            waiting += unit.loads - needs.OPTIONAL
    return {name: data for name, data in files.items() if _source_name(name) in paths}


def _public_modules(own: Files, files: Files) -> dict[str, bytes]:
    """Those of the package's plain modules that the user's own files import."""
    lines = [data for name, data in own.items() if name.endswith(".mpy") and b"lightdial" in data]
    for source in (data.replace(b"\0", b"") for name, data in own.items() if name.endswith(".py")):
        lines += re.findall(rb"(?:from|import) +lightdial.*", _ONLY_FOR_TYPES.sub(b"", source))
    words = set(re.findall(r"\w+", b" ".join(lines).decode("latin-1")))
    imported = [name for name in linker.PUBLIC_MODULES if name.split(".")[-1] in words]
    sources = contents("m0", None) if imported else {}
    package = Package({n.removeprefix(PACKAGE): sources[n] for n in sources if n.endswith(".py")})
    paths = {PACKAGE + path for path in package.closure(imported)}
    return {name: data for name, data in files.items() if _source_name(name) in paths}


def _nearest_zones(settings: bytes, most_bytes: int) -> bytes:
    """As many rows of "rule /region/ names" as fit, starting with the settings' own region."""
    rows = contents("m0", None)[_ZONES].splitlines(keepends=True)[1:]
    written = settings.replace(b"\0", b"").upper()
    table = b"\n"
    for row in sorted(rows, key=lambda row: row.split()[1][1:].upper() not in written):
        if len(table + row) <= most_bytes:
            table += row
    return table


def _source_name(name: str) -> str:
    return name.removesuffix(".mpy") + ".py"
