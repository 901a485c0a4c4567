"""The CIRCUITPY drive, which a computer may be writing to at any moment, and the faces on it."""

import os

from micropython import const

MOST_FACES = const(254)  # a face's number is kept in a byte
MOST_OWN_IF_LEAN = const(8)
# The faces that a SAMD21 can run. It asks for them by name, so that later faces cost it nothing.
BUILT_IN_IF_LEAN = const(
    "analog arc binary blobs city comet date diffusion digits dots hands pendulum rainbow sand "
    "scroll stopwatch temperature timer"
)


def drive_is_readable() -> bool:
    """False while reads fail or come back half written, as they can when a computer is writing."""
    try:
        return _own_end() == _END
    except OSError:
        return False


def _own_end() -> bytes:
    with open(__file__, "rb") as file:
        file.seek(-12, 2)
        return file.read(12)


_END = _own_end()


def face_names(lean: bool = False) -> list[str]:
    """The user's faces and the built-in ones, in order. If `lean`, those that a SAMD21 can run."""
    names = sorted(faces_in("/faces") or ())[: MOST_OWN_IF_LEAN if lean else MOST_FACES]
    built_in = BUILT_IN_IF_LEAN.split() if lean else faces_in("/lib/lightdial/faces") or []
    for name in built_in:
        if name not in names and (not lean or is_built_in(name)):
            names.append(name)
    names.sort()
    return names


def is_built_in(name: str) -> bool:
    """Whether this drive has a built-in face of that name."""
    for ending in ".mpy", ".py":
        try:
            os.stat("/lib/lightdial/faces/" + name + ending)
            return True
        except OSError:
            pass
    return False


def faces_in(folder: str) -> list[str] | None:
    """Less what editors and file managers leave there. None if there are too many to list."""
    faces = []
    try:
        files = os.listdir(folder)
        while files:
            parts = files.pop().split(".")
            if len(parts) == 2 and parts[0][:1] not in "_~#" and parts[1] in ("py", "mpy"):
                faces.append(parts[0])
    except OSError:
        return []
    except MemoryError:
        return None
    return faces
