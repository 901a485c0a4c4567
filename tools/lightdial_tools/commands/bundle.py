"""`lightdial bundle`: the zips of a release, for dragging onto a drive and for circup."""

import argparse
import sys
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import atomic, drive
from lightdial_tools.drive import compiler
from lightdial_tools.drive.contents import contents
from lightdial_tools.drive.zips import for_dragging, zipped


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("dist"),
        metavar="FOLDER",
        help="where to write (default: dist)",
    )
    compiler.add_argument(parser, "for the SAMD21, Pico W and .mpy zips")


def run(args: argparse.Namespace) -> int:
    source = contents("pico", None)
    zips = _for_dragging("pico", "pico", source) | _for_circup("py", source)
    try:
        mpy_cross = compiler.find(args.mpy_cross)
    except compiler.DownloadError as error:
        print(f"lightdial: Leaving out the SAMD21, Pico W and .mpy zips. {error}", file=sys.stderr)
    else:
        zips |= _for_dragging("m0", "m0", contents("m0", mpy_cross))
        # A Pico W's drive has no room for the source.
        zips |= _for_dragging("pico-w", "pico", contents("pico", mpy_cross))
        # circup gives every board the same files, so they must suit SAMD21's heap.
        zips |= _for_circup("10.x-mpy", contents("pico", mpy_cross, lean=True))
    args.output.mkdir(parents=True, exist_ok=True)
    for name, data in zips.items():
        atomic.write_file(args.output / name, data)
        print(f"Wrote {args.output / name}")
    return 0


def _for_dragging(label: str, board: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {f"lightdial-{drive.version()}-{label}.zip": for_dragging(board, files)}


def _for_circup(platform: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """circup looks for these names exactly, and brings the libraries from Adafruit's bundle."""
    folder = f"lightdial-{platform}-{drive.version()}"
    packed = {name: data for name, data in files.items() if name.startswith(drive.PACKAGE)}
    packed["LICENSE"] = (drive.ROOT / "LICENSE").read_bytes()
    requirements = (drive.ROOT / "requirements.txt").read_bytes()
    packed["requirements/lightdial/requirements.txt"] = requirements
    return {f"{folder}.zip": zipped({f"{folder}/{name}": data for name, data in packed.items()})}
