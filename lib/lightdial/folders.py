"""Where faces are kept: the user's in /faces, and the built-in ones inside this package."""

import os

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_MOST = const(254)  # a face's number is kept in a byte
_USUAL = const("dotstar:hands ring60:comet matrix:diffusion segments:digits hdsp:digits")


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """List the faces to step through, and find those that were chosen last."""
    faces = named = settings.get("FACE", [])
    if len(named) < 2:  # then all the others follow it, each display's usual one first
        pairs = [pair.split(":") for pair in _USUAL.split()]
        faces = names()
        usual = [face for name, face in pairs if name in settings["DISPLAY"] and face in faces]
        faces = named + usual + faces
        faces = sorted(set(faces), key=faces.index)
    parts.names = "/".join(faces[:_MOST])
    parts.count = len(named)
    parts.settings = settings["faces"]
    parts.crc = call("journal", "crc", bytes(parts.names, "utf-8")) ^ parts.count
    saved = call("journal", "load")
    settings["chosen"] = saved["ring"], saved["matrix"], saved["text"]
    if saved["faces_crc"] != parts.crc:  # an edit of FACE wins, as does undoing it
        settings["chosen"] = 0, 0, 0
        call("journal", "save", {"ring": 0, "matrix": 0, "text": 0})


def names() -> list[str]:
    """Every face on the drive, in order."""
    return sorted(set(_listing("/faces") + _listing("/lib/lightdial/faces")))


def _listing(path: str) -> list[str]:
    """The faces in a folder, less what editors and file managers leave there."""
    try:
        files = os.listdir(path)
    except OSError:
        return []
    faces = []
    while files:
        parts = files.pop().split(".")
        if len(parts) == 2 and parts[0][:1] not in "_~#" and parts[1] in ("py", "mpy"):
            faces.append(parts[0])
    return faces
