"""What must be deleted, set aside and written to bring a board's drive up to date."""

import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lightdial_tools import drive

from . import icons, released, volume

BACKUP = "backup"


@dataclass
class Plan:
    """What to do to a drive, in this order. Names are paths on the drive."""

    delete: list[str] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)
    write: dict[str, bytes] = field(default_factory=dict)
    kept: list[str] = field(default_factory=list)
    renewed: list[str] = field(default_factory=list)  # of those written: unedited entry points


def make_plan(root: Path, files: Mapping[str, bytes], afresh: bool = False) -> Plan:
    """With `afresh`, a package that differs at all is written again whole.

    That gives back its folders' room, since a FAT folder never shrinks, and has a SAMD21 read its
    settings again.
    """
    plan = Plan(delete=list(litter_on(root)))
    built_in = {path.stem for path in drive.built_in_faces()}
    shipped = drive.files()

    def is_ours(name: str) -> bool:
        is_library = name.startswith("lib/") and (name in shipped or _twin(name) in shipped)
        is_made = name == "faces/README.txt" or name.endswith(icons.SUFFIX)
        return is_library or name.startswith(drive.PACKAGE) or is_made

    for name in _stale(root, files):
        # A face with a name that Lightdial does not know may be the user's, in the wrong folder.
        is_astray = name.startswith(f"{drive.PACKAGE}faces/") and Path(name).stem not in built_in
        (plan.delete if is_ours(name) and not is_astray else plan.set_aside).append(name)
    if (root / "code.txt").is_file():  # the board would run it instead of code.py
        plan.set_aside.append("code.txt")
    for name in sorted(files, key=lambda name: (name == "code.py", name in drive.ENTRY_POINTS)):
        new = files[name]
        old = (root / name).read_bytes() if (root / name).is_file() else None
        if old == new:
            continue
        if old is None:
            plan.write[name] = new
        elif released.is_unedited(name, old):
            plan.delete.append(name)
            plan.write[name] = new
            plan.renewed.append(name)
        elif is_ours(name) or new.startswith(old):
            plan.delete.append(name)  # ours, or empty, or cut short
            plan.write[name] = new
        elif _is_made_for_lightdial(name, old):
            plan.kept.append(name)
        elif name == drive.SETTINGS:
            plan.write[name] = old + b"\n" + new  # Wi-Fi passwords and the like stay
        else:
            plan.set_aside.append(name)
            plan.write[name] = new
    if afresh and any(name.startswith(drive.PACKAGE) for name in (*plan.delete, *plan.write)):
        same = {n: files[n] for n in files if n.startswith(drive.PACKAGE) and n not in plan.write}
        plan.delete += same
        plan.write = same | plan.write
    return plan


def _is_made_for_lightdial(name: str, old: bytes) -> bool:
    if name == drive.SETTINGS:
        is_utf16 = b"\0" in old  # so nothing can be appended
        keys = "|".join(drive.setting_keys())
        return is_utf16 or bool(re.search(rf"\b({keys})\s*=", old.decode("latin-1"), re.I))
    return name in drive.ENTRY_POINTS and drive.imports_lightdial(old)


def _names(root: Path, *globs: str) -> list[str]:
    paths = (path for glob in globs for path in root.glob(glob) if path.is_file())
    return sorted(path.relative_to(root).as_posix() for path in paths)


def litter_on(root: Path) -> list[str]:
    """macOS's 4 KB notes on each file, and the drafts of an interrupted run."""
    return _names(root, "._*", "faces/._*", "lib/**/._*", ".[!_]*.part", "faces/.[!_]*.part")


def abandoned_folders(root: Path) -> list[Path]:
    """Those of the package that hold only a computer's litter. Each would hide a module's file."""
    package = root / drive.PACKAGE
    folders = (path for path in (package, *package.rglob("*")) if path.is_dir())
    return sorted(
        (folder for folder in folders if not any(path.is_file() for path in folder.rglob("[!.]*"))),
        reverse=True,
    )


def _twin(name: str) -> str:
    stem, _, suffix = name.rpartition(".")
    return f"{stem}.{'mpy' if suffix == 'py' else 'py'}"


def _stale(root: Path, files: Mapping[str, bytes]) -> Iterator[str]:
    """Files of another version or build. Among them is any .py that would hide a .mpy."""
    wanted = {name.lower() for name in files}  # FAT ignores case
    for name in _names(root, "lib/**/[!.]*"):
        ours = name.startswith(drive.PACKAGE) or (name.endswith("py") and _twin(name) in files)
        if ours and name.lower() not in wanted:
            yield name


def bytes_short(root: Path, plan: Plan) -> int:
    free_bytes, cluster_bytes = volume.room(root)
    now = {name: (root / name).stat().st_size for name in _names(root, "**/*")}
    after = {name: size for name, size in now.items() if name not in plan.delete}
    after |= {f"{BACKUP}/{name}": after.pop(name) for name in plan.set_aside}
    # Until its replacement is whole, an old settings.toml is on the drive as well.
    after |= {name + "~" * (name in after): len(data) for name, data in plan.write.items()}
    long_names = sys.platform not in ("win32", "darwin")
    growth = volume.footprint(after, cluster_bytes, long_names)
    return growth - volume.footprint(now, cluster_bytes, long_names) - free_bytes
