"""Where faces are kept: the user's in /faces, and the built-in ones inside this package."""

import os

from micropython import const

_MOST = const(254)  # a face's number is kept in a byte
_USUAL = const(
    (
        ("dotstar", "hands"),
        ("ring60", "comet"),
        ("matrix", "diffusion"),
        ("segments", "digits"),
        ("hdsp", "digits"),
    )
)


def order(named: list[str], displays: list[str]) -> list[str]:
    """The faces to step through: those named, and if that is not several, all the others too."""
    if len(named) > 1:
        return named[:_MOST]
    usual = [face for display, face in _USUAL if display in displays]
    faces = names()
    first = named + [face for face in usual if face in faces] + faces
    return sorted(set(first), key=first.index)[:_MOST]


def names() -> list[str]:
    """Every face on the drive, in order."""
    return sorted(set(listing("/faces") + listing(__file__.rsplit("/", 1)[0] + "/faces")))


def listing(path: str) -> list[str]:
    """The faces in a folder, less what editors and file managers leave there."""
    try:
        files = [file.split(".") for file in os.listdir(path)]
    except OSError:
        return []
    return [
        parts[0]
        for parts in files
        if len(parts) == 2 and parts[0][:1] not in "_~#" and parts[1] in ("py", "mpy")
    ]
