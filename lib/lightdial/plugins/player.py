"""The drawing task. It sees that every screen has a face, and has each drawn when it is due."""

from micropython import const

from ..tasks import Task

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..interfaces import Face
    from ..timekeeping.clock import Clock
    from .playlist import Playlist

NO_FACE = const(-1)
_LONGEST_WAIT_MS = const(1000)
_DRIVE_RETRY_MS = const(250)


class Player(Task):
    """`note_running` is told the place of each face whose code is about to run, or NO_FACE."""

    def __init__(
        self, playlist: Playlist, clock: Clock, note_running: Callable[[int], object] = bool
    ) -> None:
        self.playlist = playlist
        self.screens = playlist.screens
        self.clock = clock
        self.note_running = note_running  # by default, something that does nothing
        self.awake = True
        self.lent = False  # the screens show something other than the playlist, such as the editor
        self.direction = 1  # in which to look for a face that suits and works
        self.known = clock.known  # as it was when the faces were loaded

    def lend(self, face: Face | None) -> None:
        """Show this on every screen, until `reload_faces`."""
        for screen in self.screens:
            screen.show(face)
        self.lent = True
        self.wait_ms = 0

    def reload_faces(self) -> None:
        """Have the chosen faces loaded afresh."""
        for screen in self.screens:
            screen.outdated = True
        self.known = self.clock.known
        self.lent = False
        self.wait_ms = 0

    def redraw(self) -> None:
        """Have every screen drawn now."""
        for screen in self.screens:
            screen.due = 0
        self.wait_ms = 0

    def step(self) -> int:
        if not self.needs_faces():
            return self.draw_screens()
        self.load_faces()
        wait_ms = self.draw_screens()
        return min(wait_ms, _DRIVE_RETRY_MS) if self.needs_faces() else wait_ms

    def needs_faces(self) -> bool:
        """Whether one is outdated or has failed, and can be replaced now."""
        if self.awake and not self.lent:
            if self.known != self.clock.known:
                self.reload_faces()
            for screen in self.screens:
                if screen.outdated or screen.error:
                    return True
        return False

    def load_faces(self) -> None:
        """Replace those. If the drive cannot be read just now, the old face stays up."""
        try:
            while self.needs_faces():
                from .loader import replace_faces

                replace_faces(self)
        except OSError:
            pass

    def draw_screens(self) -> int:
        """Draw those that are due, and return the ms until the next."""
        wait_ms = _LONGEST_WAIT_MS
        for screen in self.screens if self.awake else ():
            self.note_running(screen.index)
            wait_ms = min(wait_ms, screen.draw())
        self.note_running(NO_FACE)
        return wait_ms

    def stop(self) -> None:
        for screen in self.screens if self.awake else ():
            screen.display.off()
