"""The files of the page, which `lightdial sim` serves and `lightdial site` writes."""

import json
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.drive import one_file
from lightdial_tools.simulator.boards import BOARDS

from . import gallery
from .controls import BOARD_TITLES

MANIFEST = "site.json"
EDITOR = "codemirror.js"
_PAGE = Path(__file__).with_name("page")


def paths() -> dict[str, Path]:
    return {
        path.name: path
        for path in sorted(_PAGE.glob("[!.]*"))
        if path.suffix in (".html", ".css", ".js", ".svg")
    }


def manifest(
    has_editor: bool, python: dict[str, int] | None = None, firmware: dict[str, str] | None = None
) -> bytes:
    """What the page knows before any Python has started.

    `python` has the sizes of the files that run it in the browser. Without them the page asks its
    server. `firmware` names the CircuitPython file that the site has for each board.
    """
    one_file_boards = {
        name: {"page": one_file.download_page(BOARDS[name]), "file": (firmware or {}).get(name)}
        for name in BOARD_TITLES
        if one_file.suits(BOARDS[name])
    }
    facts = {
        "version": drive.version(),
        "gallery": gallery.groups(),
        "has_editor": has_editor,
        "python": python,
        "firmware": one_file_boards,
    }
    return json.dumps(facts).encode()
