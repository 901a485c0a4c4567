"""`lightdial site`: static files that simulate a clock, and make its download, in a browser."""

import argparse
import sys
from pathlib import Path

from lightdial_tools import stamped
from lightdial_tools.drive import compiler, firmware
from lightdial_tools.errors import CommandError
from lightdial_tools.site.files import files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("build", "site"),
        metavar="FOLDER",
        help="where to write (default: build/site)",
    )
    parser.add_argument(
        "--firmware",
        type=Path,
        action="append",
        default=[],
        metavar="CIRCUITPYTHON.uf2",
        help="a board's CircuitPython, so that visitors need not fetch it; may be repeated",
    )
    compiler.add_argument(parser, "for the drives of the Pico W and SAMD21")


def run(args: argparse.Namespace) -> int:
    folder: Path = args.output
    stamped.refuse_to_destroy(folder)
    of_boards = dict(map(_read_firmware, args.firmware))
    try:
        mpy_cross = compiler.find(args.mpy_cross)
    except compiler.DownloadError as error:
        print(
            f"lightdial: Leaving out the drives of the Pico W and SAMD21. {error}", file=sys.stderr
        )
        mpy_cross = None
    site = files(mpy_cross, of_boards)
    stamped.write(folder, site)
    print(f"Wrote {len(site)} files to {folder}. Any web server can serve them as they are.")
    return 0


def _read_firmware(path: Path) -> tuple[str, bytes]:
    file = path.read_bytes()
    found = firmware.read(file, None, str(path))
    if not found.board:
        raise CommandError(f"{path} is for the {found.title}, which the site does not list.")
    return found.board.id, file
