"""Loads a face when it is to be shown. Only its screen refers to it, so it is freed when left."""

import os
import sys

from micropython import const

from ..screen import is_to_blame
from ..storage.drive import drive_is_readable
from .playlist import save_memory

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from ..screen import Screen
    from .player import Player
    from .playlist import Playlist


def replace_faces(player: Player) -> None:
    """Give each screen that needs one a face."""
    for screen in player.screens:
        if screen.outdated or screen.error:
            _replace_face(player, screen)


def _replace_face(player: Player, screen: Screen) -> None:
    """Show the first face that suits, from the screen's index on.

    It stops at one that fails, which the next call reports, when its memory is free again. Raises
    OSError if the drive falters.
    """
    playlist = player.playlist
    names = playlist.names
    if not drive_is_readable():
        if not hasattr(screen.face, "CANVAS"):
            _show_plain(screen, screen.error)
        raise OSError
    if screen.error:
        _drop(screen, playlist)
    screen.show(None)
    screen.outdated = True
    save_memory(playlist, screen)
    screen.own_face = None
    try:
        for _ in names if player.known else ():
            player.note_running(screen.index)
            name = names[screen.index]
            if name not in playlist.failed and _show(playlist, screen, name):
                break
            screen.index = (screen.index + player.direction) % len(names)
        else:
            _show_plain(screen, None)
    except (Exception, SystemExit) as error:
        if not is_to_blame(error):
            raise OSError
        screen.show(None, error)
    screen.outdated = False


def import_afresh(package: str, name: str) -> ModuleType:
    """Run a module's file, and leave the import system no reference to the result."""
    __import__(package + "." + name)
    setattr(sys.modules[package], name, None)
    return sys.modules.pop(package + "." + name)


def _show(playlist: Playlist, screen: Screen, name: str) -> bool:
    path = _own_file(name)
    face: object
    if not path:
        face = playlist.import_built_in(name)
    elif _has_byte_order_mark(path):
        from .recoded import RecodedFace

        face = RecodedFace(path)
    else:
        face = import_afresh("faces", name)
    from .fitting import fit

    if not fit(face, playlist, screen, bool(path)):
        return False
    if path:
        from .memory import read_memory

        read_memory(screen, name)
    return True


def _show_plain(screen: Screen, error: BaseException | None) -> None:
    from .plain import PlainFace

    screen.show(PlainFace(), error)


def _drop(screen: Screen, playlist: Playlist) -> None:
    from .faults import report

    name = playlist.names[screen.index]
    if screen.error and name not in playlist.failed:  # else another screen has reported it
        report(_own_file(name) or f"/lib/lightdial/faces/{name}.py", screen.error)
        playlist.failed += (name,)


def _own_file(name: str) -> str | None:
    """The user's file for a face, which wins over a built-in one."""
    for path in ("/faces/" + name + ".py", "/faces/" + name + ".mpy"):
        try:
            os.stat(path)
            return path
        except OSError:
            pass
    return None


def _has_byte_order_mark(path: str) -> bool:
    """Or is UTF-16 without one. The compiler takes neither."""
    with open(path, "rb") as file:
        start = file.read(2)
    return start >= b"\xef" or (any(start) and not all(start))
