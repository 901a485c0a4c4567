"""Shows how digits are wired: they count from the left, and then light each segment in turn.

The segments go from a to g, which is clockwise from the top, and then the middle. It shows only if
FACE names it.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
FULL_ONLY = True
PERIOD_MS = 1000

_COUNTING_S = 3
_SEGMENTS = 7


def draw(text: Text, now: Now) -> None:
    segment = now.second % (_COUNTING_S + _SEGMENTS) - _COUNTING_S
    if segment < 0 or not text.is_seven_segment:
        text.write("12:34:56" if text.width > 4 else "12:34")
        return
    for digit in range(text.width):
        text.segments(digit, 0x40 >> segment)
