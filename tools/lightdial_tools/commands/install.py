"""`lightdial install`: brings a board's drive up to date, and loses nothing of the user's.

The work is planned from what is on the drive now, so a second run finishes an interrupted one.
"""

import argparse
import itertools
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from tqdm import tqdm

from lightdial_tools import atomic, drive
from lightdial_tools.commands import build, options, set_time
from lightdial_tools.drive import advice, compiler, home_zone, icons, released, trim, volume
from lightdial_tools.drive.contents import user_contents, whole_drive
from lightdial_tools.drive.differences import differing_keys
from lightdial_tools.drive.plan import (
    BACKUP,
    Plan,
    abandoned_folders,
    bytes_short,
    litter_on,
    make_plan,
)
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.boards import BOARDS

_BAR = "{percentage:3.0f}% |{bar:30}| {n} of {total} files"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "drive",
        nargs="?",
        type=Path,
        metavar="PATH",
        help="where CIRCUITPY is, if it is not found",
    )
    parser.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="DRIVE",
        help="your faces, libraries and first settings.toml: a folder, a settings file, or an"
        " example's name (default: the current folder)",
    )
    options.add_board(parser, None, "the one in boot_out.txt")
    compiler.add_argument(parser, "to compile lib/ to .mpy; SAMD21 and Pico W always do")


def run(args: argparse.Namespace) -> int:
    root = args.drive or volume.find()
    identity = volume.identify(root)
    board = args.board or identity.board
    source = args.source or drive.current_project()
    own = user_contents(source, {})
    # A copy of a drive has the code.py of its day, which must not hold the board back.
    own = {name: data for name, data in own.items() if not released.is_unedited(name, data)}
    own |= _icons_for_the_drive(root, own)
    zone = _zone_to_write(root, source, own[drive.SETTINGS], board)
    if zone:
        own[drive.SETTINGS] = drive.with_settings(own[drive.SETTINGS], {"TIMEZONE": zone})
    files = whole_drive(BOARDS[board], args.mpy_cross, own)
    plan = make_plan(root, files)
    if drive.SETTINGS in plan.write:
        certainty = build.certainty_of(board) if args.board else advice.certainty_of(identity)
        build.refuse_faults(own, board, certainty)
    else:
        kept = {drive.SETTINGS: (root / drive.SETTINGS).read_bytes()}
        for line in advice.on_the_hardware(kept, board):
            print(line)
    is_trimmed = BOARDS[board].is_samd21 and bytes_short(root, plan) > 0
    if is_trimmed:
        plan = _trimmed_plan(root, files, plan, board, compiler.find(args.mpy_cross))
    if (short_bytes := bytes_short(root, plan)) > 0:
        raise CommandError(
            f"{root} needs {short_bytes / 1024:.1f} KB more room: delete files that you do not"
            " need, such as other libraries in lib/, and empty the trash."
        )
    print(f"Installing Lightdial {drive.version()} for {board} on {root}", flush=True)
    try:
        moved = _carry_out(root, plan)
    except OSError as error:
        raise CommandError(
            f"{root} could not be written ({error.strerror}): reset the board and install again."
        ) from error
    if zone and drive.SETTINGS in plan.write:
        print(f"The time zone is {zone}, as on this computer.")
    elif home := home_zone.if_not_shown((root / drive.SETTINGS).read_bytes(), board):
        print(
            f"{advice.ADVICE}the clock's time zone is not this computer's. To make it so, put"
            f' TIMEZONE = "{home}" in {root / drive.SETTINGS}.'
        )
    needs_time = _is_first(plan) and not _set_the_time(identity)
    _list_files(plan, moved, _differences(root, source, plan, bool(zone)))
    _sum_up(root, plan, is_trimmed, needs_time)
    return 0


def _is_first(plan: Plan) -> bool:
    return "code.py" in plan.write and "code.py" not in plan.renewed


def _differences(root: Path, source: Path | None, plan: Plan, has_no_zone: bool) -> str:
    """How the settings that were kept differ from the user's on this computer, or else ""."""
    path = drive.user_files(source).get(drive.SETTINGS)
    if not (path and drive.SETTINGS in plan.kept):
        return ""
    keys = differing_keys(path.read_bytes(), (root / drive.SETTINGS).read_bytes())
    keys = [key for key in keys if not (has_no_zone and key == "TIMEZONE")]
    return f"differs from {path} in {', '.join(keys)}" if keys else ""


def _icons_for_the_drive(root: Path, own: dict[str, bytes]) -> dict[str, bytes]:
    """Faces and pictures may have been copied straight onto it."""
    paths = (path for path in root.glob("faces/**/*") if path.is_file())
    files: icons.Files = {**{path.relative_to(root).as_posix(): path for path in paths}, **own}
    icons.refuse_bad(files)
    return icons.converted(files)


def _zone_to_write(root: Path, source: Path | None, settings: bytes, board: str) -> str | None:
    """This computer's zone, unless the user has chosen one or the board has these settings."""
    if (root / drive.SETTINGS).is_file() and (root / drive.SETTINGS).read_bytes() == settings:
        return None
    return build.zone_if_left_open(source, settings, board)


def _trimmed_plan(
    root: Path, files: dict[str, bytes], whole: Plan, board: str, mpy_cross: Path
) -> Plan:
    """For only what is used by the settings that the drive will have."""
    settings = whole.write.get(drive.SETTINGS) or (root / drive.SETTINGS).read_bytes()
    faces = {f"faces/{path.name}": path.read_bytes() for path in drive.faces_in(root)}

    def plan_for(trimmed: Mapping[str, bytes]) -> Plan:
        return make_plan(root, {**trimmed, drive.SETTINGS: files[drive.SETTINGS]}, afresh=True)

    is_small = BOARDS[board].is_small_build or volume.total_bytes(root) <= trim.SMALL_DRIVE_BYTES
    return plan_for(
        trim.to_settings(
            faces | files | {drive.SETTINGS: settings},
            board,
            mpy_cross,
            room=lambda trimmed: -bytes_short(root, plan_for(trimmed)),
            has_safe_mode=not is_small,
        )
    )


def _carry_out(root: Path, plan: Plan) -> dict[str, str]:
    """Returns the new name of each file that was set aside."""
    for name in plan.delete:
        (root / name).unlink(missing_ok=True)  # macOS removes a ._ file along with its own
    moved = {name: _set_aside(root, name) for name in plan.set_aside}
    for folder in abandoned_folders(root):
        shutil.rmtree(folder)
    # In a log or a pipe the bar is drawn only when it starts and when it ends.
    redraw_s = 0.1 if sys.stdout.isatty() else 3600
    for name, data in tqdm(
        plan.write.items(),
        file=sys.stdout,
        bar_format=_BAR,
        mininterval=redraw_s,
        disable=not plan.write,
    ):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        atomic.write_file(root / name, data)
        for litter in litter_on(root):  # a small drive would fill up with it before the end
            (root / litter).unlink(missing_ok=True)
    for folder in {(root / name).parent for name in (*plan.delete, *plan.write)}:
        if folder.is_dir():
            volume.flush(folder)
    return moved


def _set_aside(root: Path, name: str) -> str:
    stem, suffix = Path(name).stem, Path(name).suffix
    candidates = (f"{BACKUP}/{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in itertools.count(1))
    backup = next(candidate for candidate in candidates if not (root / candidate).exists())
    (root / BACKUP).mkdir(exist_ok=True)
    (root / name).rename(root / backup)
    return backup


def _set_the_time(identity: volume.Identity) -> bool:
    """Through this very board's port, and no other. The files are in place whatever happens."""
    port = set_time.port_of(identity)
    if port is None:
        print("The time is not set, since this board's serial port was not found.")
        return False
    try:
        set_time.set_clock(port, identity)
    except CommandError as error:
        print(f"Setting the time failed. {error}")
        return False
    return True


def _list_files(plan: Plan, moved: Mapping[str, str], differences: str) -> None:
    for name, backup in moved.items():
        print(f"Moved {name} to {backup}")
    for name in plan.renewed:
        print(f"Replaced {name}, which you had not edited on the board.")
    for name in plan.kept:
        if name == drive.SETTINGS and differences:
            cure = "To use that one, delete the board's and install again."
            print(f"Kept the board's own {name}, which {differences}. {cure}")
        else:
            print(f"Kept the board's own {name}. Delete it first if you want a fresh one.")


def _sum_up(root: Path, plan: Plan, is_trimmed: bool, needs_time: bool) -> None:
    if is_trimmed:
        print("There is room only for what settings.toml uses: install again after a big edit.")
    if drive.SETTINGS in plan.write and build.UNNAMED_NETWORK in plan.write[drive.SETTINGS]:
        print(f"Next, put your Wi-Fi's name and password in {root / drive.SETTINGS}.")
    elif needs_time:
        print("Next, run `lightdial set-time`.")
    if _is_first(plan):
        print(f"Done. To change the display or the face, edit {root / drive.SETTINGS} and save it.")
    elif plan.write:
        print("Done. The clock restarts by itself.")
    else:
        print("The rest is up to date." if plan.kept else "It is up to date.")
