"""One display and the face on it, and the drawing task."""

from micropython import const

from .console import say_once
from .modules import borrow
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .now import Now
    from .scheduler import Task

_PERIOD_MS = const(100)  # for a face that names none; also the longest that the task waits


class Faces:
    """What the screens share: the faces to step through, and the settings meant for them."""

    def __init__(self, names: list[str | None], count: int, settings: dict[str, Any]) -> None:
        self.names = names  # a face that has failed is None
        self.count = count  # how many of them FACE names
        self.settings = settings
        self.crc = 0  # of the names: a saved choice holds only while they stay the same
        self.kinds: tuple[str, ...] = ()  # the canvases that some display has
        self.running: Any = bytearray(1)  # byte 0 tells the watchdog whose code this is


class Screen:
    """`index` is the place in `faces.names` of the face chosen, whether or not it is showing."""

    def __init__(self, display: Any, now: Now, faces: Faces, brightness: int) -> None:
        self.display = display
        self.now = now
        self.faces = faces
        self.brightness = brightness
        self.index = self.due = 0
        self.enabled = self.ready = True
        self.face: Any = None
        self.canvas: Any = None

    def show(self, face: Any) -> None:
        """Change face. One without CANVAS, such as the editor, draws on a ring or on text."""
        self.face = face
        self.canvas = None  # freed before the next is made
        self.canvas = self.display.canvas(getattr(face, "CANVAS", self.display.KINDS[-1]))
        self.due = 0

    def draw(self) -> int:
        """Draw a frame if one is due, and return the ms until the next."""
        if not (self.enabled and self.face):
            return _PERIOD_MS
        now = self.now
        now.update()
        if 0 < self.due - now.stamp <= 1000:
            return self.due - now.stamp
        self.canvas.clear()
        self.faces.running[0] = self.index + 1
        try:
            period = self.face.draw(self.canvas, now) or getattr(self.face, "PERIOD_MS", _PERIOD_MS)
            period = max(int(period), 1)
        except Exception as error:
            self.face = self.canvas = None  # it may have taken all the memory
            borrow("lightdial.registry").replace(self, error)
            return 0
        self.faces.running[0] = 0
        try:
            self.display.show(self.canvas, self.brightness)
            self.ready = True
        except OSError:  # the bus has reported it
            self.ready = False
        except (RuntimeError, ValueError) as error:
            self.ready = False
            say_once("display-failed", str(error))
        # Frames are counted from the start of each second, so that one falls as the second turns.
        wait = min(period - now.ms % period, 1000 - now.ms)
        self.due = now.stamp + wait
        return max(wait - since(now.clock.ticks), 0)


def run(screens: list[Screen]) -> Task:
    """The drawing task. However it ends, it leaves the displays dark."""
    beacon = None
    try:
        while True:
            wait = _PERIOD_MS
            ready = False
            for screen in screens:
                wait = min(wait, screen.draw())
                ready |= screen.ready
            if ready:
                beacon = beacon and beacon.deinit()
            else:
                beacon = beacon or borrow("lightdial.beacon").Beacon()
                beacon.update()
            yield wait
    finally:
        for screen in screens:
            screen.display.off()
