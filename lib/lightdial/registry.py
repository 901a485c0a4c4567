"""Loads a face when it is to be shown. Only its screen refers to it, so it is freed when left."""

import os

from micropython import const

from . import borrow, call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts
    from .screen import Screen


def run(parts: Parts) -> None:
    """Load every screen's face."""
    for screen in parts.screens:
        screen.face = None
        step(screen, parts.step)
    parts.known = parts.clock.known
    parts.step = 0


def step(screen: Screen, direction: int) -> None:
    """Show the next (1) or previous (-1) face that suits the display, or the chosen one (0).

    It stops at a face that fails, so that this module is freed while that is reported.
    """
    parts = screen.parts
    screen.direction = direction
    count = parts.names.count("/") + 1
    for offset in range(count if parts.clock.known else 0):
        index = (screen.index + direction + offset * (direction or 1)) % count
        parts.running[0] = index + 1
        try:
            face = _load(screen, index)
            if not face:
                continue
            screen.show(face)
        except (Exception, SystemExit) as error:
            if isinstance(error, MemoryError) and screen.canvas:
                raise  # the button task frees the canvases, and tries again
            screen.canvas = None
            screen.error = error
        screen.index = index
        break
    else:
        screen.show(borrow("plain"))
    parts.running[0] = 0


def _load(screen: Screen, index: int) -> Any:
    """The face, or None if it is not for this display. Raises whatever is wrong with it."""
    parts = screen.parts
    name = parts.names.split("/")[index]
    if not name:
        return None
    path = own_file(name)
    if path:
        with open(path, "rb") as file:
            if file.read(1) >= b"\xef":  # the compiler takes a byte-order mark for a letter
                raise ImportError("face-has-byte-order-mark")
    face = borrow(name, "faces") if path else borrow("faces." + name)
    if not call("face_check", "suits", face, screen, index):
        return None
    if path and "own" in parts.settings and getattr(face, "SETTINGS", None):
        call("face_keys", "read", face.SETTINGS, parts.settings["own"])
    return face


def own_file(name: str) -> str | None:
    """The user's file for a face, which wins over a built-in one."""
    for path in ("/faces/" + name + ".py", "/faces/" + name + ".mpy"):
        try:
            os.stat(path)
            return path
        except OSError:
            pass
    return None
