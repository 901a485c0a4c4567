"""Buttons to ground, debounced, and the task that acts on their gestures."""

from digitalio import DigitalInOut, Pull
from micropython import const
from supervisor import runtime, ticks_ms

from . import borrow, call, release
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from .parts import Parts
    from .scheduler import Task

_POLL_MS = const(20)
_HOLD_MS = const(800)
_MOST_SHORTAGES = const(3)  # of memory, in a row, before it is worth a console line

_UP = const(0)
_DOWN = const(1)
_HELD = const(2)
_IGNORED = const(3)


class Button:
    """`name` is the gesture that a click gives: "click" for the main one, "next" or "previous"."""

    def __init__(self, pin: Pin, name: str) -> None:
        self.pin = pin
        self.name = name
        self.open()
        self.ignore(self.pressed())

    def open(self) -> None:
        """Claim the pin."""
        self.input = DigitalInOut(self.pin)
        self.input.switch_to_input(Pull.UP)

    def pressed(self) -> bool:
        """The contact as it is now."""
        return not self.input.value

    def ignore(self, value: bool = True) -> None:
        """Let the present press do nothing more: it woke the clock, say, or was there at boot."""
        self.value = value
        self.state = _IGNORED if value else _UP
        self.ticks = ticks_ms()

    def poll(self) -> str | None:
        """Gives `name` as a short press ends, and "hold" as the main button's becomes long."""
        value = self.pressed()
        if value != self.value:
            self.value = value  # a change counts once two samples agree
        elif not value:
            state = self.state
            self.state = _UP
            if state == _DOWN:
                return self.name
        elif self.state == _UP:
            self.state = _DOWN
            self.ticks = ticks_ms()
        elif self.state == _DOWN and since(self.ticks) >= _HOLD_MS:
            self.state = _HELD
            return "hold" if self.name == "click" else None
        return None


def watch_buttons(parts: Parts) -> Task:
    """The button task. The editor, the console and sleep each take it over while they last."""
    ticks = ticks_ms()
    shortages = 0
    try:
        while True:
            gesture = None
            for button in parts.buttons:
                gesture = button.poll() or gesture
            try:
                if shortages == _MOST_SHORTAGES:
                    call("console", "say_once", "out-of-memory")
                if parts.unsaved and since(ticks) >= parts.due:
                    call("journal", "save_faces", parts)
                if gesture or since(ticks) >= parts.due or runtime.serial_bytes_available:
                    if gesture:
                        ticks = ticks_ms()
                    name = call("actions", "act", parts, gesture, since(ticks))
                    if name:
                        module = borrow(name)
                        try:
                            entry = yield from module.run(parts)
                        finally:
                            release(module)
                            del module  # emptied, it still holds its constants
                        if entry:
                            call("setter", "enter", parts, entry)
                        ticks = ticks_ms()
                if parts.known != parts.clock.known:
                    call("registry", "run", parts)
                    for screen in parts.screens:
                        screen.draw()
                shortages = 0
            except MemoryError:
                # Free the faces, and have another go before they are loaded again.
                for screen in parts.screens:
                    screen.face = screen.canvas = parts.known = None
                shortages += 1
            yield _POLL_MS
    finally:
        if parts.unsaved:
            call("journal", "save_faces", parts)
