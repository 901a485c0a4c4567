"""`lightdial build`: a folder to copy onto CIRCUITPY, libraries included, or one UF2."""

import argparse
import dataclasses
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import atomic, drive, stamped
from lightdial_tools.commands import options
from lightdial_tools.drive import advice, compiler, firmware, home_zone, one_file, trial, trim
from lightdial_tools.drive.advice import Certainty
from lightdial_tools.drive.contents import needs_compiler, user_contents, whole_drive
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator import board_for
from lightdial_tools.simulator.boards import ALIASES, BOARDS

UNNAMED_NETWORK = advice.PLACEHOLDERS["WIFI_SSID"].encode()
_ONE_FILE = "clock.uf2"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_clock_arguments(parser)
    parser.add_argument(
        "--firmware",
        type=Path,
        metavar="CIRCUITPYTHON.uf2",
        help="for RP2040 and RP2350: join your board's CircuitPython and the drive in one file",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="PATH",
        help=f"where to write (default: build/BOARD, or {_ONE_FILE} with --firmware)",
    )
    parser.add_argument(
        "--trim", action="store_true", help="for m0: only what the settings use, for a 64 KB drive"
    )
    compiler.add_argument(parser, "to compile lib/ to .mpy; m0 and Pico W always do")


def run(args: argparse.Namespace) -> int:
    if args.trim and BOARDS[args.board or "pico"].build != "m0":
        raise CommandError("--trim is for small SAMD21 boards: add --board m0.")
    if args.firmware:
        _write_one_file(args)
    else:
        _write_folder(args)
    return 0


def _write_folder(args: argparse.Namespace) -> None:
    named = args.board or "pico"
    folder = args.output or Path("build", named)
    if folder.suffix.lower() == ".uf2" and not folder.is_dir():
        raise CommandError(f"To make {folder}, add --firmware and your board's CircuitPython file.")
    stamped.refuse_to_destroy(folder)
    own = user_contents(args.drive or drive.current_project(), dict(args.set))
    board = board_for(files=own) if named == "pico" else named
    refuse_faults(own, board, certainty_of(named))
    files = whole_drive(BOARDS[named], args.mpy_cross, own)
    if needs_compiler(BOARDS[board]) and not (args.mpy_cross or needs_compiler(BOARDS[named])):
        print(f"{advice.ADVICE}this is too large for a Pico W's drive: add --board {board}.")
    if args.trim or BOARDS[named].drive_bytes <= trim.SMALL_DRIVE_BYTES:
        files = trim.to_settings(files, board, compiler.find(args.mpy_cross))
        if (short_bytes := -trim.room_left(files)) > 0:
            print(
                f"{advice.ADVICE}this is {short_bytes / 1024:.1f} KB too large for a 64 KB drive:"
                " name fewer displays, faces or parts."
            )
    stamped.write(folder, files)
    print(f"Wrote {len(files)} files to {folder}. Copy what is in it onto CIRCUITPY.")


def _write_one_file(args: argparse.Namespace) -> None:
    wanted = None if args.board in (None, "pico") else BOARDS[args.board]
    if wanted and not one_file.suits(wanted):
        raise CommandError("--firmware is for RP2040 and RP2350 boards: use `lightdial install`.")
    file, output = args.firmware.read_bytes(), args.output or Path(_ONE_FILE)
    found = firmware.read(file, wanted, str(args.firmware))
    _refuse_as_one_file(output, args.firmware)
    source, changes = args.drive or drive.current_project(), dict(args.set)
    own = user_contents(source, changes)
    board = found.board.id if found.board else board_for(files=own)
    zone = "TIMEZONE" not in changes and zone_if_left_open(source, own[drive.SETTINGS], board)
    if zone:
        own[drive.SETTINGS] = drive.with_settings(own[drive.SETTINGS], {"TIMEZONE": zone})
    refuse_faults(own, board, Certainty.SAME_BOARD if found.board else Certainty.UNKNOWN_BOARD)
    sized = dataclasses.replace(BOARDS[board], drive_bytes=found.drive_bytes)
    files = whole_drive(sized, args.mpy_cross, own)
    joined = one_file.join(file, files, wanted, str(args.firmware))
    output.parent.mkdir(parents=True, exist_ok=True)
    atomic.write_file(output, joined)
    print(f"Wrote {output} for the {found.title}.", *one_file.warnings(files), sep="\n")
    if zone:
        print(f"The time zone is {zone}, as on this computer.")
    print("Hold BOOTSEL as you plug the board in, and drag the file onto the drive that appears.")
    if UNNAMED_NETWORK in files[drive.SETTINGS]:
        print(f"Then put your Wi-Fi's name and password in {drive.SETTINGS} on CIRCUITPY.")
    elif board_for(files=own) == "pico":
        print("Then run `lightdial set-time`.")


def refuse_faults(own: Mapping[str, bytes], board: str, certainty: Certainty) -> None:
    """Start a simulated board with the user's settings and faces, and heed what it says of them."""
    said = advice.soften(trial.complaints(own, board), certainty)
    for line in said + advice.on_the_hardware(own, board):
        if line.startswith(advice.ADVICE) or "no display has" in line:  # another face shows
            print(line)
        elif drive.SETTINGS in line or "faces/" in line:
            raise CommandError(line)


def zone_if_left_open(source: Path | None, settings: bytes, board: str) -> str | None:
    """This computer's zone, unless these settings, from this DRIVE argument, have chosen one."""
    path = drive.user_files(source).get(drive.SETTINGS)
    is_example = bool(path and path.resolve() in drive.examples().values())
    is_open = home_zone.is_left_open(settings, is_example)
    return home_zone.of_this_computer(board) if is_open else None


def certainty_of(named_board: str) -> Certainty:
    """`pico` and `m0` name builds, which suit many boards."""
    return Certainty.SAME_BUILD if named_board in ALIASES else Certainty.SAME_BOARD


def _refuse_as_one_file(output: Path, firmware_file: Path) -> None:
    if output.suffix.lower() != ".uf2" or output.is_dir():
        raise CommandError(f"With --firmware, give -o a file's name such as {_ONE_FILE}.")
    if output.exists() and output.samefile(firmware_file):
        raise CommandError(f"{output} is the firmware itself: give -o another name.")
    if (output.parent / "INFO_UF2.TXT").exists():  # It would restart before the file had its name.
        raise CommandError(f"{output.parent} is a board: write the file elsewhere, and drag it on.")
