"""The user's own files: settings, faces, entry points, and the libraries and data that they use."""

import re
from collections.abc import Iterator
from pathlib import Path

from lightdial_tools.errors import CommandError

from .checkout import ships
from .shipped import ENTRY_POINTS, PACKAGE, ROOT, SETTINGS, faces_in, files

# What editors, Python and pip leave in a folder.
_LITTER = re.compile(r"[.#].*|.*~|__pycache__|.*\.(dist-info|bak|swp)|Thumbs\.db|desktop\.ini")


def current_project() -> Path | None:
    """The current folder, if it has settings or faces: what a command takes when given no DRIVE."""
    here = Path()
    return here if (here / SETTINGS).is_file() or faces_in(here) else None


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(ROOT.glob("examples/*.toml"))}


def user_files(source: Path | None) -> dict[str, Path]:
    """What a DRIVE argument lays over files(): a folder, a settings file or an example's name."""
    if source is None:
        return {}
    if source.is_dir():
        return _files_of_project(source)
    settings = source if source.is_file() else examples().get(str(source))
    if settings is None:
        names = ", ".join(examples())
        raise CommandError(f"{source} is not a folder, a settings file or an example ({names}).")
    return {SETTINGS: settings}


def imports_lightdial(program: bytes) -> bool:
    """Whether a code.py or the like is Lightdial's, edited or not, and not another project's."""
    return bool(re.search(rb"(from|import) lightdial\b", program))


def is_clone(folder: Path) -> bool:
    """Whether it is Lightdial's own source, even if this command was installed from elsewhere."""
    return folder.samefile(ROOT) or (folder / "tools" / "lightdial_tools").is_dir()


def _is_built_in(clone: Path, name: str) -> bool:
    ours, theirs = ROOT / name, clone / name
    return ships(clone, theirs) and ours.is_file() and ours.read_bytes() == theirs.read_bytes()


def _files_of_project(folder: Path) -> dict[str, Path]:
    found = dict(_files_under(folder, "faces/**/*"))
    found.pop("faces/README.txt", None)
    if is_clone(folder):
        found = {name: path for name, path in found.items() if not _is_built_in(folder, name)}
    if (folder / SETTINGS).is_file():
        found[SETTINGS] = folder / SETTINGS
    for path in (folder / name for name in ENTRY_POINTS):
        if path.is_file() and imports_lightdial(path.read_bytes()):
            found[path.name] = path
    if not found:
        raise CommandError(f"{folder} has neither a {SETTINGS} nor a face in faces/.")
    return found | _named_at_the_top(folder, found) | _libraries(folder)


def _files_under(folder: Path, pattern: str) -> Iterator[tuple[str, Path]]:
    for path in sorted(folder.glob(pattern)):
        name = path.relative_to(folder)
        if path.is_file() and not any(map(_LITTER.fullmatch, name.parts)):
            yield name.as_posix(), path


def _libraries(folder: Path) -> dict[str, Path]:
    """All of lib/, except what an earlier install put there, if this is a copy of a drive."""
    is_copy = (folder / PACKAGE).is_dir()
    installed = {Path(name).with_suffix("") for name in files()} if is_copy else set()
    return {
        name: path
        for name, path in _files_under(folder, "lib/**/*")
        if not name.startswith(PACKAGE) and Path(name).with_suffix("") not in installed
    }


def _named_at_the_top(folder: Path, users: dict[str, Path]) -> dict[str, Path]:
    """The modules that these files import, and the data files that they name in quotes."""
    others = {
        name: path
        for name, path in _files_under(folder, "*")
        if name not in (*ENTRY_POINTS, SETTINGS, "boot_out.txt")
    }
    found, unread = {}, [*users.values()]
    while unread:
        text = unread.pop().read_bytes().replace(b"\0", b"").decode("utf-8", "replace")
        for name in [name for name in others if _mentions(text, Path(name))]:
            found[name] = others.pop(name)
            unread.append(found[name])
    return found


def _mentions(text: str, file: Path) -> bool:
    if file.suffix in (".py", ".mpy"):
        pattern = rf"^\s*(from|import)\s+([\w.]+\s*,\s*)*{re.escape(file.stem)}\b"
    else:
        pattern = rf"""["'=]\s*/?{re.escape(file.name)}\s*(["'#]|$)"""
    return bool(re.search(pattern, text, re.MULTILINE | re.IGNORECASE))
