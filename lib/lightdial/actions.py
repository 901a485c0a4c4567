"""What the button task does when something has happened."""

from micropython import const
from supervisor import runtime

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts

_SAVE_AFTER_MS = const(2000)  # a run of clicks costs one write to flash
_NEVER = const(1 << 29)


def act(parts: Parts, gesture: str | None, idle: int) -> str | None:
    """Deal with a gesture, or with `idle` ms without one. May name a module to take over."""
    if gesture and parts.screens:
        gesture = _offer(parts, gesture) if parts.clock.known else "hold"
        if gesture == "hold":
            for screen in parts.screens:
                screen.face = screen.canvas = parts.known = None  # makes room
            return "editor"
        if gesture in ("click", "next", "previous"):
            parts.step = -1 if gesture == "previous" else 1
            parts.known = None
            parts.unsaved = True
    parts.due = min(_SAVE_AFTER_MS if parts.unsaved else _NEVER, parts.timeout or _NEVER)
    if runtime.serial_bytes_available:
        return "remote"
    return "sleep" if 0 < parts.timeout <= idle else None


def _offer(parts: Parts, gesture: str) -> str | None:
    """Let each face see a gesture. What comes back is the gesture to act on, if any."""
    answer = None
    for screen in parts.screens:
        if hasattr(screen.face, "on_button"):
            screen.now.update()
            screen.due = 0
            parts.running[0] = screen.index + 1
            try:
                answer = screen.face.on_button(gesture, screen.now) or answer
            except (Exception, SystemExit) as error:
                screen.face = screen.canvas = None
                screen.error = error
                answer = True
            parts.running[0] = 0
    return answer if isinstance(answer, str) else None if answer else gesture
