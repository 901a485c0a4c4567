"""What Lightdial puts on a fresh drive, and where each file comes from."""

import re
from pathlib import Path

from .checkout import ships
from .libraries import LIBRARIES, library

_HERE = Path(__file__).resolve().parent
# A wheel carries a copy of the drive's files. A checkout has the originals.
_IN_WHEEL = _HERE.parent / "firmware"
ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else _HERE.parents[2]

BOARDS = ("pico", "m0")
ENTRY_POINTS = ("boot.py", "safemode.py", "code.py")
SETTINGS = "settings.toml"
DEFAULT_SETTINGS = _HERE / "default_settings.toml"  # a clone's own is its owner's to edit
PACKAGE = "lib/lightdial/"
SMALL_CLOCK = f"{PACKAGE}small/"
_ONLY_A_DOCSTRING = re.compile(r'"""[^"]*"""\s*')


def version() -> str:
    source = (ROOT / PACKAGE / "__init__.py").read_text(encoding="utf-8")
    return str(re.findall(r'__version__ = "(.+)"', source)[0])


def setting_keys() -> list[str]:
    """Every setting that Lightdial declares."""
    paths = sorted((ROOT / PACKAGE).rglob("keys.txt"), reverse=True)
    table = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    return re.findall(r"^[A-Z]\w*", table, re.MULTILINE)


def faces_in(folder: Path) -> list[Path]:
    """The files in folder/faces that a board takes for faces."""
    return sorted(
        path
        for path in folder.glob("faces/[!._]*")
        if path.suffix in (".py", ".mpy") and path.is_file()
    )


def built_in_faces() -> list[Path]:
    return [path for path in faces_in(ROOT) if ships(ROOT, path)]


def _earns_its_room(name: str, path: Path) -> bool:
    """A Pico's drive is nearly full, and the smallest file takes 512 bytes of it.

    The small clock runs only once it is linked, and its `__init__` says so. A board imports a
    package that has no `__init__`, so one that is only a docstring can stay behind.
    """
    if path.name == "__init__.py":
        return not _ONLY_A_DOCSTRING.fullmatch(path.read_text(encoding="utf-8"))
    return not name.startswith(SMALL_CLOCK)


def files(board: str = "pico") -> dict[str, Path]:
    """Each path on a fresh drive, and the file that it is made from."""
    found = {name: ROOT / name for name in ENTRY_POINTS}
    found[SETTINGS] = DEFAULT_SETTINGS
    found["faces/README.txt"] = _HERE / "faces_readme.txt"
    for path in sorted((ROOT / PACKAGE).rglob("[!.]*.*")):
        name = path.relative_to(ROOT / PACKAGE).as_posix()
        is_table = path.suffix == ".txt" and name.startswith(("settings/", "displays/"))
        if path.suffix == ".py" or is_table or (path.suffix in (".txt", ".mpy") and board != "m0"):
            found[PACKAGE + name] = path
    if board != "m0":  # whose linker needs every file, and picks for itself
        found = {name: path for name, path in found.items() if _earns_its_room(name, path)}
    # circup replaces lib/lightdial whole, so it updates these faces and never the user's.
    found |= {f"{PACKAGE}faces/{path.name}": path for path in built_in_faces()}
    for name, modules in LIBRARIES[board].items():
        for module in modules.split():
            found[f"lib/{module}.py"] = Path(str(library(name).locate_file(f"{module}.py")))
    return found
