"""One display and the face on it, and the drawing task."""

from micropython import const

from . import borrow, call
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .now import Now
    from .parts import Parts
    from .scheduler import Task

_PERIOD_MS = const(100)  # for a face that names none; also the longest that the task waits


class Screen:
    """`startup` fills in the fields."""

    parts: Parts
    display: Any
    now: Now
    brightness: int  # 1 to 255
    index: int  # the chosen face's place in `parts.names`, whether or not it is showing
    ready: bool  # the display took the last frame
    face: Any
    canvas: Any
    due: int  # the next frame's stamp

    def show(self, face: Any) -> None:
        """Change face. One without CANVAS, such as the editor, draws on a ring or on text."""
        self.face = None
        kind = getattr(face, "CANVAS", self.display.KINDS[-1])
        if not self.canvas or kind != self.canvas.KIND:
            self.canvas = None  # freed before the next is made
            self.canvas = self.display.canvas(kind)
        self.face = face
        self.due = 0

    def draw(self) -> int:
        """Draw a frame if one is due, and return the ms until the next."""
        if not (self.face and self.parts.enabled):
            return _PERIOD_MS
        now = self.now
        now.update()
        if 0 < self.due - now.stamp <= 1000:
            return self.due - now.stamp
        self.canvas.clear()
        self.parts.running[0] = self.index + 1
        try:
            period = self.face.draw(self.canvas, now) or getattr(self.face, "PERIOD_MS", _PERIOD_MS)
            period = max(int(period), 1)
        except (Exception, SystemExit) as error:
            self.face = self.canvas = None  # it may have taken all the memory
            call("registry", "step", self, 0, error)
            return 0
        self.parts.running[0] = 0
        # Frames are counted from the start of each second, so that one falls as the second turns.
        wait = min(period - now.ms % period, 1000 - now.ms)
        try:
            self.display.show(self.canvas, self.brightness)
            self.ready = True
        except (OSError, RuntimeError, ValueError) as error:
            self.ready = False
            wait = 1000 - now.ms
            if not isinstance(error, OSError):  # the bus reports its own faults
                call("console", "say_once", "display-failed", str(error))
        self.due = now.stamp + wait
        return max(wait - since(now.clock.ticks), 0)


def draw_screens(screens: list[Screen]) -> Task:
    """The drawing task. However it ends, it leaves the displays dark."""
    beacon = None
    try:
        while True:
            wait = _PERIOD_MS
            ready = False
            try:
                for screen in screens:
                    wait = min(wait, screen.draw())
                    ready |= screen.ready
                if beacon or not ready:
                    beacon = (beacon or borrow("beacon").Beacon()).update(ready)
            except MemoryError:
                pass  # a fault came while the memory was in other use, and is seen to next time
            yield wait
    finally:
        for screen in screens:
            screen.display.off()
