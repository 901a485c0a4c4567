"""The forms that the board code takes on a drive, as options for the simulator."""

import functools

from lightdial_tools.drive import linker
from lightdial_tools.drive.contents import both_clocks, contents

BUILDS = ("pico", "pico linked", "m0", "m0 linked")


def options(build, files=None):
    """Linked is the source that a compiled drive is made from: for a Pico, circup's bundle."""
    board, *linked = build.split()
    return {"board": board, "files": (_linked(board) if linked else {}) | (files or {})}


@functools.cache
def _linked(board):
    source = contents(board, None)
    linked = linker.link(source) if board == "m0" else both_clocks()
    files = dict.fromkeys(source) | linked
    return {path: data for path, data in files.items() if path.startswith("lib/")}
