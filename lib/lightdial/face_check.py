"""Checks a face that has just been loaded. Compiling one needs the memory that this takes."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .screen import Screen


def suits(face: Any, screen: Screen, index: int) -> bool:
    """Whether it is for this display; if so it is given its settings. Raises what is wrong."""
    parts = screen.parts
    if not callable(getattr(face, "draw", None)):
        raise ImportError("face-has-no-draw")
    if getattr(face, "CANVAS", None) not in ("ring", "matrix", "text"):
        raise ImportError("face-has-no-canvas")
    if face.CANVAS not in screen.display.KINDS:
        kinds = [kind for other in parts.screens for kind in other.display.KINDS]
        if index < parts.count and face.CANVAS not in kinds:
            raise ImportError("face-suits-no-display", face.CANVAS)
        return False
    values = getattr(face, "SETTINGS", {})
    for key in values:
        if parts.settings.get(key) is not None:
            values[key] = parts.settings[key]
    return True
