"""What shows when no face can: a blinking sign while the time is unset, else the bare time."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .now import Now

PERIOD_MS = 500


def draw(canvas: Any, now: Now) -> None:
    """Draw on a ring or on text."""
    if now.clock.known:
        if canvas.KIND == "ring":
            canvas.dot(now.hour_hand, 0x0000FF)
            canvas.dot(now.minute, 0xFF0000)
        else:
            canvas.write(f"{now.hour:2}:{now.minute:02}")
    elif now.ms < 500:
        if canvas.KIND == "ring":
            for quarter in range(4):
                canvas.dot(quarter * 15, 0xFF8000)
        else:
            canvas.write("--:--")
