"""Leaves out a part that there is no memory for."""

import sys

from micropython import const

from ..modules import forget
from ..plugins.loader import import_afresh
from ..report import no_room

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType
    from typing import TypeVar

    from ..screen import Screen

    Part = TypeVar("Part")

_SPARE_KB = const(8)  # that a part must leave, for the largest built-in face and for each frame


def import_built_in(name: str) -> ModuleType:
    """A built-in face, which is freed when it is left."""
    forget("lightdial.canvas.word_grid")  # which comes and goes with the `words` face
    return import_afresh("lightdial.faces", name)


def if_it_fits(name: str, make: Callable[[], Part], screens: list[Screen]) -> Part | None:
    """Make a part, or name it on the console. The user's faces on `screens` make way for it.

    They are loaded again afterwards, and one that then has no room is named in its turn.
    """
    while True:
        try:
            return with_room_to_spare(make)
        except MemoryError:
            if not unload_own_faces(screens, None):
                no_room(name)
                return None


def unload_own_faces(screens: list[Screen], blame: Exception | None) -> bool:
    """False if none is showing. One that is given the `blame` is named, and not loaded again."""
    found = False
    for screen in screens:
        if screen.own_face and hasattr(screen.face, "CANVAS"):
            screen.show(None, blame)
            screen.outdated = found = True
    return found


def with_room_to_spare(make: Callable[[], Part]) -> Part:
    """Whatever it takes, there is some memory left afterwards. If it fails, its imports go."""
    loaded = set(sys.modules)
    spare = [bytearray(1024) for _ in range(_SPARE_KB)]
    try:
        return make()
    except MemoryError:
        spare.clear()
        for name in set(sys.modules) - loaded:
            forget(name)
        raise
    finally:
        spare.clear()
