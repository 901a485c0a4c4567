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


def step(screen: Screen, direction: int, error: BaseException | None = None) -> None:
    """Show the next (1) or previous (-1) face that suits the display, or the chosen one (0).

    With an `error`, the chosen face has just failed, and is reported and left out from now on.
    """
    parts = screen.parts
    if error:
        _drop(parts, screen.index, error)
    count = parts.names.count("/") + 1
    for offset in range(count if parts.clock.known else 0):
        index = (screen.index + direction + offset * (direction or 1)) % count
        parts.running[0] = index + 1
        try:
            face = _load(screen, index)
            if face:
                screen.show(face)
                screen.index = index
                break
        except (Exception, SystemExit) as error:
            if isinstance(error, MemoryError) and screen.canvas and direction:
                raise  # the button task frees the canvases, and tries again
            face = None
            _drop(parts, index, error)
    else:
        screen.show(borrow("plain"))
    parts.running[0] = 0


def _load(screen: Screen, index: int) -> Any:
    """The face, or None if it is not for this display. Raises whatever is wrong with it."""
    parts = screen.parts
    name = parts.names.split("/")[index]
    if not name:
        return None
    path = _own_file(name)
    if path:
        with open(path, "rb") as file:
            if file.read(1) >= b"\xef":  # the compiler takes a byte-order mark for a letter
                raise ImportError("face-has-byte-order-mark")
    face = borrow(name, "faces") if path else borrow("faces." + name)
    if not callable(getattr(face, "draw", None)):
        raise ImportError("face-has-no-draw")
    if getattr(face, "CANVAS", None) not in ("ring", "matrix", "text"):
        raise ImportError("face-has-no-canvas")
    if face.CANVAS not in screen.display.KINDS:
        kinds = [kind for other in parts.screens for kind in other.display.KINDS]
        if index < parts.count and face.CANVAS not in kinds:
            raise ImportError("face-suits-no-display", face.CANVAS)
        return None
    values = getattr(face, "SETTINGS", {})
    for key in values:
        if parts.settings.get(key) is not None:
            values[key] = parts.settings[key]
    if path and values and "own" in parts.settings:
        call("face_keys", "read", values, parts.settings["own"])
    return face


def _drop(parts: Parts, index: int, error: BaseException) -> None:
    names = parts.names.split("/")
    name, names[index] = names[index], ""
    parts.names = "/".join(names)
    if name:  # else another display has reported it
        path = _own_file(name) or "/lib/lightdial/faces/" + name + ".py"
        call("face_errors", "report", path[1:], error)


def _own_file(name: str) -> str | None:
    """The user's file for a face, which wins over a built-in one."""
    for path in ("/faces/" + name + ".py", "/faces/" + name + ".mpy"):
        try:
            os.stat(path)
            return path
        except OSError:
            pass
    return None
