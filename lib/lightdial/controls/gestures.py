"""What a gesture does."""

from micropython import const
from supervisor import ticks_ms

from ..plugins.player import NO_FACE
from ..screen import FACE_ERRORS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plugins.player import Player

_SAVE_AFTER_MS = const(2000)  # a run of clicks costs one write to flash


def respond(gesture: str, player: Player) -> bool:
    """Offer it to the faces, and change face if they leave it. True if it asks for the editor."""
    action = _offer(gesture, player) if player.known else "hold"
    playlist = player.playlist
    playlist.ran, playlist.wait_ms = ticks_ms(), _SAVE_AFTER_MS
    player.redraw()
    if action in ("click", "next", "previous") and playlist.names:
        player.direction = -1 if action == "previous" else 1
        for screen in player.screens:
            screen.index = (screen.index + player.direction) % len(playlist.names)
        playlist.choice_unsaved = True
        player.reload_faces()
    return action == "hold"


def _offer(gesture: str, player: Player) -> str | None:
    """Let each face see a gesture. What comes back is the gesture to act on, if any."""
    answer = None
    for screen in player.screens:
        if screen.face and hasattr(screen.face, "on_button"):
            screen.now.update()
            player.note_running(screen.index)
            try:
                answer = screen.face.on_button(gesture, screen.now) or answer
            except FACE_ERRORS as error:
                screen.show(None, error)
                answer = True
            player.note_running(NO_FACE)
    return answer if isinstance(answer, str) else None if answer else gesture
