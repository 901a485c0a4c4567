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
    kind: str  # of the canvas that it draws on
    canvas: Any
    due: int  # the next frame's stamp
    error: BaseException | None  # what the chosen face has just raised
    direction: int  # of the step that chose it, which goes on if it fails

    def show(self, face: Any) -> None:
        """Change face. One without CANVAS, such as the editor, draws on a ring or on text."""
        self.kind = getattr(face, "CANVAS", self.display.KINDS[-1])
        if self.canvas and self.kind != self.canvas.KIND:
            self.canvas = None  # `draw` makes the next, when the face's loader has been freed
        self.face = face
        self.error = None
        self.due = 0

    def draw(self) -> int:
        """Draw a frame if one is due, and return the ms until the next."""
        while self.error:  # only now has the stack let go of the face, and of the memory it took
            call("face_errors", "drop", self)
            call("registry", "step", self, self.direction)
        if not (self.face and self.parts.enabled):
            return _PERIOD_MS
        now = self.now
        now.update()
        if 0 < self.due - now.stamp <= 1000:
            return self.due - now.stamp
        if self.canvas is None:  # not `or`, which would call a ring's `__len__`
            self.canvas = self.display.canvas(self.kind)
        self.canvas.clear()
        self.parts.running[0] = self.index + 1
        try:
            period = self.face.draw(self.canvas, now) or getattr(self.face, "PERIOD_MS", _PERIOD_MS)
            period = max(int(period), 1)
        except (Exception, SystemExit) as error:
            self.face = self.canvas = None
            self.error = error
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
                for screen in screens:  # the button task loads the faces again, or makes room
                    screen.parts.known = None
            yield wait
    finally:
        for screen in screens:
            screen.display.off()
