"""Where faces are kept: the user's in /faces, and the built-in ones inside this package."""

import os

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_MOST = const(254)  # a face's number is kept in a byte
_MOST_IF_TIGHT = const(8)  # of the user's own
_USUAL = const("dotstar:hands ring60:comet matrix:diffusion segments:digits hdsp:digits")


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """List the faces to step through."""
    faces = named = settings.get("FACE", [])
    if len(named) < 2:  # then all the others follow it, each display's usual one first
        others = names(settings["tight"])
        faces = named[:]
        for pair in _USUAL.split():
            name, face = pair.split(":")
            if name in settings["DISPLAY"] and face in others and face not in faces:
                faces.append(face)
        for face in others:
            if face not in faces:
                faces.append(face)
    parts.names = "/".join(faces[:_MOST])
    parts.count = len(named)
    parts.settings = settings["faces"]


def names(tight: bool) -> list[str]:
    """Every face on the drive, in order. A `tight` heap has room for only some of the user's."""
    try:
        own = _listing("/faces")
    except MemoryError:
        own = None
    if own is None or (tight and len(own) > _MOST_IF_TIGHT):
        own = own or []
        own.sort()
        own = own[:_MOST_IF_TIGHT]
        call("console", "say_once", "faces-too-many", _MOST_IF_TIGHT)
    return sorted(set(own + _listing("/lib/lightdial/faces")))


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
