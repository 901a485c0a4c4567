"""The button task: gestures go to the face, or else change face or open the editor.

The editor, the console and sleep each take this task over while they last, and are in memory only
then.
"""

from micropython import const
from supervisor import runtime, ticks_ms

from .console import say_once
from .modules import borrow
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .buttons import Button
    from .clock import Clock
    from .gate import Gate, GateButton
    from .scheduler import Task
    from .screen import Screen

_POLL_MS = const(20)
_SAVE_AFTER_MS = const(2000)  # a run of clicks costs one write to flash


class Controls:
    """Start-up fills in the parts that the settings ask for."""

    def __init__(self, clock: Clock, screens: list[Screen], buttons: list[Button]) -> None:
        self.clock = clock
        self.screens = screens
        self.buttons = buttons
        self.gate: Gate | GateButton | None = None
        self.timeout = 0  # ms from the last gesture to sleep, or 0 for never
        self.sleep_mode: str | None = None  # "light" or "deep", or None to poll
        self.light: list[int] | None = None  # the light sensor's thresholds
        self.fixed_trim = False
        self.unsaved = False

    def run(self) -> Task:
        """The task itself."""
        known = None
        ticks = ticks_ms()
        try:
            while True:
                try:
                    if known != self.clock.known:
                        known = self.clock.known
                        self.step(0)
                    for button in self.buttons:
                        gesture = button.poll()
                        if gesture and (gesture != "hold" or button.name == "click"):
                            if self.screens and self.handle(gesture):
                                yield from borrow("lightdial.editor").run(self)
                                known = None
                            ticks = ticks_ms()
                    if runtime.serial_bytes_available:
                        yield from borrow("lightdial.remote").run(self.clock, self.fixed_trim)
                        ticks = ticks_ms()
                    if self.unsaved and since(ticks) >= _SAVE_AFTER_MS:
                        self.save()
                    if self.timeout and since(ticks) >= self.timeout:
                        self.save()
                        yield from borrow("lightdial.sleep").run(self)
                        ticks = ticks_ms()
                except MemoryError:
                    say_once("out-of-memory")
                    known = None
                    ticks = ticks_ms()
                yield _POLL_MS
        finally:
            self.save()

    def handle(self, gesture: str) -> bool:
        """Offer a gesture to each face, then act on it. True asks for the editor."""
        if not self.clock.known:
            return True
        answer = None
        for screen in self.screens:
            if hasattr(screen.face, "on_button"):
                screen.now.update()
                screen.due = 0
                screen.faces.running[0] = screen.index + 1
                try:
                    answer = screen.face.on_button(gesture, screen.now) or answer
                except Exception as error:
                    screen.face = None
                    borrow("lightdial.registry").replace(screen, error)
                    answer = True
                screen.faces.running[0] = 0
        answer = answer or gesture
        if answer in ("click", "next", "previous"):
            self.step(-1 if answer == "previous" else 1)
            self.unsaved = True
        return answer == "hold"

    def step(self, direction: int) -> None:
        """Change every screen's face, as `registry.step` does for one."""
        for screen in self.screens:
            screen.face = screen.canvas = None  # makes room for the registry
            borrow("lightdial.registry").step(screen, direction)
            screen.draw()

    def save(self) -> None:
        """Remember the faces chosen. Displays with the same canvases step together."""
        if self.unsaved:
            self.unsaved = False
            chosen = {screen.display.KINDS[0]: screen.index for screen in self.screens}
            borrow("lightdial.journal").save(faces_crc=self.screens[0].faces.crc, **chosen)
