"""Loads a face when it is to be shown. Only its screen refers to it, so it is freed when left."""

import os

from micropython import const

from .modules import borrow

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .screen import Screen


def step(screen: Screen, direction: int) -> None:
    """Show the next (1) or previous (-1) face that suits the display, or the chosen one (0)."""
    faces = screen.faces
    for offset in range(len(faces.names) if screen.now.clock.known else 0):
        index = (screen.index + direction + offset * (direction or 1)) % len(faces.names)
        faces.running[0] = index + 1
        try:
            if faces.names[index] and _show(screen, index):
                screen.index = index
                break
        except Exception as error:
            screen.face = None
            _drop(screen, index, error)
    else:
        screen.show(borrow("lightdial.plain"))
    faces.running[0] = 0


def replace(screen: Screen, error: Exception) -> None:
    """Report the face that has just failed, and go on to the next good one."""
    _drop(screen, screen.index, error)
    step(screen, 0)


def _show(screen: Screen, index: int) -> bool:
    faces = screen.faces
    name = faces.names[index] or ""
    path = _own_file(name)
    if path:
        with open(path, "rb") as file:
            if file.read(1) >= b"\xef":  # the compiler takes a byte-order mark for a letter
                raise SyntaxError("face-has-byte-order-mark")
    face = borrow(("faces." if path else "lightdial.faces.") + name)
    if not callable(getattr(face, "draw", None)):
        raise SyntaxError("face-has-no-draw")
    if getattr(face, "CANVAS", None) not in ("ring", "matrix", "text"):
        raise SyntaxError("face-has-no-canvas")
    if face.CANVAS not in screen.display.KINDS:
        if index < faces.count and face.CANVAS not in faces.kinds:
            raise SyntaxError("face-suits-no-display", face.CANVAS)
        return False
    values = getattr(face, "SETTINGS", {})
    for key in values:
        if faces.settings.get(key) is not None:
            values[key] = faces.settings[key]
    if path and values:
        borrow("lightdial.face_keys").read(values, faces.settings)
    screen.show(face)
    return True


def _drop(screen: Screen, index: int, error: Exception) -> None:
    name = screen.faces.names[index]
    screen.faces.names[index] = None
    if name:  # else another display has reported it
        path = _own_file(name) or "/lib/lightdial/faces/" + name + ".py"
        borrow("lightdial.face_errors").report(path[1:], error)


def _own_file(name: str) -> str | None:
    """The user's file for a face, which wins over a built-in one."""
    for path in ("/faces/" + name + ".py", "/faces/" + name + ".mpy"):
        try:
            os.stat(path)
            return path
        except OSError:
            pass
    return None
