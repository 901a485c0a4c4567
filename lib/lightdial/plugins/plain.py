"""What shows when no face can: a blinking sign while the time is unset, else the bare time."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..canvas.ring import Ring
    from ..canvas.text import Text
    from ..now import Now


class PlainFace:
    def draw(self, canvas: Ring | Text, now: Now) -> int:
        """Draw on a ring or on text."""
        known = now.clock.known
        if canvas.KIND != "ring":
            if known or now.ms < 500:
                canvas.write("%2d:%02d" % (now.hour, now.minute) if known else "--:--")
        elif known:
            canvas.dot(now.hour_hand, 0x0000FF)
            canvas.dot(now.minute, 0xFF0000)
        elif now.ms < 500:
            for quarter in range(4):
                canvas.dot(quarter * 15, 0xFF8000)
        return 500
