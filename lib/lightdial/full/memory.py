"""Leaves out a part that there is no memory for."""

import sys

from micropython import const

from ..modules import forget
from ..plugins.library import draws_art, newest_canvas
from ..plugins.loader import import_afresh
from ..plugins.player import Player
from ..report import no_room

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType
    from typing import TypeVar

    from ..plugins.playlist import Playlist
    from ..screen import Screen
    from ..timekeeping.clock import Clock

    Part = TypeVar("Part")

_SPARE_KB = const(8)  # that a part must leave, for the largest built-in face and for each frame
# What nearly all of the newest faces import. It stays from one to the next: the collector may take
# a stale number for a pointer to the old copy, and there is then no room to compile another.
_COMMON = const(" fonts palettes stamp _stamp typefaces writing ")


class TidyPlayer(Player):
    """What faces import from `lightdial.canvas` comes and goes with them. The displays' stays."""

    def __init__(self, playlist: Playlist, clock: Clock, own: list[str]) -> None:
        super().__init__(playlist, clock)
        self._own = own
        self._lasting = _canvas_modules()
        self.has_run_own_face = False  # or one that failed to load

    def load_faces(self) -> None:
        names = self.playlist.names
        coming = [names[screen.index] for screen in self.screens] if names else []
        self._tidy(_COMMON if any(draws_art(name) for name in coming) else "")
        super().load_faces()
        self.has_run_own_face = self.has_run_own_face or any(
            self._holds_own(each) for each in self.screens
        )

    def own_suspects(self) -> list[int]:
        """The places of the user's faces that have failed, or are on a screen."""
        names = self.playlist.names
        failed = [names.index(name) for name in self.playlist.failed if name in self._own]
        return failed + [screen.index for screen in self.screens if self._holds_own(screen)]

    def _holds_own(self, screen: Screen) -> bool:
        names = self.playlist.names
        return bool(
            screen.own_face or (screen.error and names and names[screen.index] in self._own)
        )

    def make_room(self) -> None:
        """Let the large built-in faces go. Each screen is dark until it is marked as outdated."""
        for screen in self.screens:
            is_built_in = hasattr(screen.face, "CANVAS") and not screen.own_face
            if is_built_in and newest_canvas(self.playlist.names[screen.index], []):
                screen.show(None)
                screen.display.off()
                self._tidy("")

    def _tidy(self, kept: str) -> None:
        for name in _canvas_modules():
            if name not in self._lasting and " " + name.split(".")[2] + " " not in kept:
                forget(name)
        forget("lightdial.timekeeping.sky")  # which `now` imports for a face that asks


def _canvas_modules() -> list[str]:
    return [name for name in sys.modules if name.startswith("lightdial.canvas.")]


def built_in_importer(has_matrix: bool) -> Callable[[str], ModuleType]:
    """It is made here, since a function keeps its module in memory and `core` has to go."""

    def import_built_in(name: str) -> ModuleType:
        """A built-in face, which is freed when it is left. A few can make do with a text canvas."""
        face = import_afresh("lightdial.faces", name)
        if hasattr(face, "ALSO_ON_TEXT") and not has_matrix:
            face.CANVAS = "text"  # type: ignore[attr-defined]
        return face

    return import_built_in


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
