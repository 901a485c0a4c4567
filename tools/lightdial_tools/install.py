"""`lightdial install`: brings a board's drive up to date, and loses nothing of the user's.

The work is planned from what is on the drive now, so a second run finishes an interrupted one.
"""

import argparse
import itertools
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lightdial_tools import atomic, build, compiler, drive, trim, volume
from lightdial_tools.errors import CommandError

BACKUP = "backup"


@dataclass
class Plan:
    """What to do to a drive, in this order. Names are paths on the drive."""

    delete: list[str] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)
    write: dict[str, bytes] = field(default_factory=dict)
    kept: list[str] = field(default_factory=list)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="DRIVE",
        help="where CIRCUITPY is, if it is not found",
    )
    parser.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="SOURCE",
        help="your faces and the first settings.toml: a folder, a settings file, or an example's"
        " name (default: the current folder)",
    )
    parser.add_argument("--board", choices=drive.BOARDS, help="overrule boot_out.txt")
    compiler.add_argument(parser, "to compile lib/ to .mpy; SAMD21 always does")


def run(args: argparse.Namespace) -> int:
    root = args.drive or volume.find()
    detected = volume.board(root)
    board = args.board or detected
    own = build.user_contents(args.source or drive.current_project(), {})
    files = build.contents(board, build.find_compiler(board, args.mpy_cross)) | own
    plan = _plan(root, files)
    if drive.SETTINGS in plan.write:
        build.refuse_faults(own, board)
    is_trimmed = board == "m0" and _bytes_short(root, plan) > 0
    if is_trimmed:
        settings = plan.write.get(drive.SETTINGS) or (root / drive.SETTINGS).read_bytes()
        faces = {f"faces/{path.name}": path.read_bytes() for path in drive.faces_in(root)}
        trimmed = trim.to_settings(faces | files | {drive.SETTINGS: settings})
        plan = _plan(root, trimmed | {drive.SETTINGS: files[drive.SETTINGS]})
    if (short_bytes := _bytes_short(root, plan)) > 0:
        raise CommandError(
            f"{root} needs {short_bytes / 1024:.1f} KB more room: delete files that you do not"
            " need, such as other libraries in lib/, and empty the trash."
        )
    print(f"Installing Lightdial {drive.version()} for {board} on {root}")
    try:
        _carry_out(root, plan)
    except OSError as error:
        raise CommandError(
            f"{root} could not be written ({error.strerror}): reset the board and install again."
        ) from error
    if is_trimmed:
        print("There is room only for what settings.toml uses: install again after editing it.")
    for name in plan.kept:
        print(f"Kept the board's own {name}. Delete it first if you want a fresh one.")
    print("Done. `lightdial set-time` sets the clock." if plan.write else "It is up to date.")
    return 0


def _plan(root: Path, files: Mapping[str, bytes]) -> Plan:
    plan = Plan(delete=list(_litter(root)))
    built_in = {path.stem for path in drive.faces_in(drive.ROOT)}
    for name in _stale(root, files):
        # A face with a name that Lightdial does not know may be the user's, in the wrong folder.
        is_astray = name.startswith(f"{drive.PACKAGE}faces/") and Path(name).stem not in built_in
        (plan.set_aside if is_astray else plan.delete).append(name)
    if (root / "code.txt").is_file():  # the board would run it instead of code.py
        plan.set_aside.append("code.txt")
    for name in sorted(files, key=lambda name: (name == "code.py", name in drive.ENTRY_POINTS)):
        new = files[name]
        old = (root / name).read_bytes() if (root / name).is_file() else None
        if old == new:
            continue
        if old is None:
            plan.write[name] = new
        elif name.startswith("lib/") or name == "faces/README.txt" or new.startswith(old):
            plan.delete.append(name)  # ours, or empty, or cut short
            plan.write[name] = new
        elif _is_made_for_lightdial(name, old):
            plan.kept.append(name)
        elif name == drive.SETTINGS:
            plan.write[name] = old + b"\n" + new  # Wi-Fi passwords and the like stay
        else:
            plan.set_aside.append(name)
            plan.write[name] = new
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


def _litter(root: Path) -> list[str]:
    """macOS's 4 KB notes on each file, and the drafts of an interrupted run."""
    return _names(root, "._*", "faces/._*", "lib/**/._*", ".[!_]*.part", "faces/.[!_]*.part")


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


def _bytes_short(root: Path, plan: Plan) -> int:
    free_bytes, cluster_bytes = volume.room(root)
    now = {name: (root / name).stat().st_size for name in _names(root, "**/*")}
    after = {name: size for name, size in now.items() if name not in plan.delete}
    after |= {f"{BACKUP}/{name}": after.pop(name) for name in plan.set_aside}
    # Until its replacement is whole, an old settings.toml is on the drive as well.
    after |= {name + "~" * (name in after): len(data) for name, data in plan.write.items()}
    growth = volume.footprint(after, cluster_bytes) - volume.footprint(now, cluster_bytes)
    return growth - free_bytes


def _carry_out(root: Path, plan: Plan) -> None:
    for name in plan.delete:
        (root / name).unlink(missing_ok=True)  # macOS removes a ._ file along with its own
    for name in plan.set_aside:
        print(f"Moved {name} to {_set_aside(root, name)}")
    for count, (name, data) in enumerate(plan.write.items(), 1):
        _show_progress(f"[{count}/{len(plan.write)}] {name}", count == len(plan.write))
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        atomic.write_file(root / name, data)
        for litter in _litter(root):  # a small drive would fill up with it before the end
            (root / litter).unlink(missing_ok=True)
    for folder in {(root / name).parent for name in (*plan.delete, *plan.write)}:
        volume.flush(folder)


def _set_aside(root: Path, name: str) -> str:
    stem, suffix = Path(name).stem, Path(name).suffix
    candidates = (f"{BACKUP}/{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in itertools.count(1))
    backup = next(candidate for candidate in candidates if not (root / candidate).exists())
    (root / BACKUP).mkdir(exist_ok=True)
    (root / name).rename(root / backup)
    return backup


def _show_progress(line: str, is_last: bool) -> None:
    in_place = sys.stdout.isatty()
    print(line.ljust(60 * in_place), end="\r" if in_place and not is_last else "\n", flush=True)
