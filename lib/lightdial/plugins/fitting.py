"""Checks a face that has just been loaded, and gives it its settings."""

from micropython import const

from .faults import FaceDoesNotFit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..screen import Screen
    from .playlist import Playlist


def fit(face: object, playlist: Playlist, screen: Screen, is_own: bool) -> bool:
    """Show it, if it suits the display. Raises FaceDoesNotFit if none could show it."""
    kind = getattr(face, "CANVAS", None)
    if not callable(getattr(face, "draw", None)):
        raise FaceDoesNotFit("no draw function. Add one.")
    if kind not in ("ring", "matrix", "text"):
        raise FaceDoesNotFit('CANVAS must be "ring", "matrix" or "text".')
    if kind not in screen.display.KINDS:
        if screen.index < playlist.named_count and not _any_has(playlist.screens, kind):
            raise FaceDoesNotFit("no display has a " + kind + " canvas. Change FACE or DISPLAY.")
        return False
    values = getattr(face, "SETTINGS", {})
    for key in values:
        values[key] = playlist.values.get(key, values[key])
    if is_own and values and playlist.own_keys:
        from ..settings.face_keys import read

        read(values, playlist.own_keys)
    screen.show(face)  # type: ignore[arg-type]  # as checked above
    return True


def _any_has(screens: list[Screen], kind: str) -> bool:
    for screen in screens:
        if kind in screen.display.KINDS:
            return True
    return False
