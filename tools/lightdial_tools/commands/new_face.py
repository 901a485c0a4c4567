"""`lightdial new-face`: a working face to start from."""

import argparse
import re
from pathlib import Path

from lightdial_tools import atomic, drive
from lightdial_tools.errors import CommandError

_RING = '''\
"""An amber hour, a white minute and a faint blue second."""

CANVAS = "ring"


def draw(ring, now):
    # The ring arrives dark. Positions run clockwise from 0 to 60, and overlaps mix.
    ring.dot(now.hour_hand, 0xFF8000)
    ring.dot(now.minute_hand, 0xFFFFFF)
    ring.dot(now.second, 0x000080)
'''
_MATRIX = '''\
"""Three bars that grow with the hour, the minute and the second."""

CANVAS = "matrix"


def draw(matrix, now):
    # The matrix arrives dark, and its dot [0, 0] is at the top left.
    for y, value, full in ((1, now.hour, 24), (3, now.minute, 60), (5, now.second, 60)):
        for x in range(1 + value * matrix.width // full):
            matrix[x, y] = 1
'''
_TEXT = '''\
"""Hours and minutes, and the seconds instead for the last ten of each minute."""

CANVAS = "text"


def draw(text, now):
    # The text arrives blank, with room for text.width characters.
    if now.second < 50:
        text.write(f"{now.hour:2}:{now.minute:02}")
    else:
        text.write(f"  :{now.second}")
'''
# For each canvas, a face and a display that can show it.
STARTERS = {"ring": (_RING, "dotstar"), "matrix": (_MATRIX, "matrix"), "text": (_TEXT, "segments")}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the face is written to faces/NAME.py")
    parser.add_argument(
        "--canvas", choices=STARTERS, default="ring", help="what it draws on (default: ring)"
    )


def run(args: argparse.Namespace) -> int:
    name = args.name.lower().removesuffix(".py")
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise CommandError(
            f"{args.name!r} cannot name a face: use a letter, then letters, digits and _."
        )
    for face in drive.faces_in(Path()):
        if face.stem.lower() == name:
            raise CommandError(f"{face} is there already: choose another name.")
    source, display = STARTERS[args.canvas]
    path = Path("faces", f"{name}.py")
    path.parent.mkdir(exist_ok=True)
    atomic.write_file(path, source.encode())
    print(f"Wrote {path}. Watch it as you edit with:")
    print(f"  lightdial sim . --set DISPLAY={display} --set FACE={name}")
    return 0
