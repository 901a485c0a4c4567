"""One display, and the face that is on it."""

from micropython import const

from .storage.drive import drive_is_readable
from .tasks import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .interfaces import Canvas, Display, Face
    from .now import Now

_PERIOD_MS = const(100)  # for a face that names none
FACE_ERRORS = Exception, SystemExit  # made beforehand, since a face may leave no memory at all


class Screen:
    saved_memory: bytes  # the `now.memory` of `own_face`, as it was last saved

    def __init__(self, display: Display, now: Now, brightness: int) -> None:
        self.display = display
        self.now = now
        self.brightness = brightness  # up to 255; 0 is off
        self.index = 0  # the chosen face's place in the playlist, whether or not it is showing
        self.outdated = True  # that face has yet to be loaded
        self.own_face: str | None = None  # its name, if the face is one of the user's
        self.fault: Exception | None = None  # why the display did not take the last frame
        self.canvas: Canvas | None = None
        self.show(None)

    def show(self, face: Face | None, error: BaseException | None = None) -> None:
        """Change face, perhaps for an `error` that the last one raised.

        A face without CANVAS, such as the editor, draws on a ring or on text.
        """
        self.kind = getattr(face, "CANVAS", self.display.KINDS[-1])
        if face is None or (self.canvas is not None and self.kind != self.canvas.KIND):
            self.canvas = None
        self.face = face
        self.error = error
        self.due = 0  # the ms of the day for the next frame

    def draw(self) -> int:
        """Draw a frame if one is due, and return the ms until the next."""
        now = self.now
        now.update()
        clock = now.clock
        if 0 < self.due - clock.ms <= 1000:
            return self.due - clock.ms
        period_ms = 1000
        if not self.brightness:
            self.display.off()
        elif self.face:
            if self.canvas is None:  # not `or`, which would call a ring's `__len__`
                self.canvas = self.display.canvas(self.kind)
            self.canvas.clear()
            try:
                wanted = self.face.draw(self.canvas, now)  # type: ignore[arg-type]
                period_ms = max(int(wanted or getattr(self.face, "PERIOD_MS", _PERIOD_MS)), 1)  # type: ignore[arg-type]
            except FACE_ERRORS as error:
                if is_to_blame(error):
                    self.show(None, error)
                    return 0
            try:
                self.display.show(self.canvas, self.brightness)
                self.fault = None
            except (OSError, RuntimeError, ValueError) as error:
                self.fault = error
                period_ms = 1000
        # Frames are counted from the start of each second, so that one falls as the second turns.
        wait_ms = min(period_ms - now.ms % period_ms, 1000 - now.ms)
        self.due = clock.ms + wait_ms
        return max(wait_ms - since(clock.ticks), 0)


def is_to_blame(error: BaseException) -> bool:
    """Whether a face's failure is its own, and not that of a drive that falters."""
    return isinstance(error, MemoryError) or drive_is_readable()  # which needs memory itself


def percent_to_level(percent: int) -> int:
    """A brightness setting as the drivers take it."""
    return (percent * 255 + 50) // 100
