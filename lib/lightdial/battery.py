"""The battery's charge for faces to show, and a warning when it is low."""

from analogio import AnalogIn
from micropython import const
from supervisor import ticks_ms

from . import call
from .scheduler import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .now import Now
    from .parts import Parts
    from .scheduler import Task

_HALTED_MS = const(1500)  # between two turns of this task, if the board slept
_SAMPLES = const(8)
_WARN_AT_S = const(5)  # after waking, so that the time comes first; then once a minute


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Add the battery task."""
    parts.tasks.append(_Battery(settings).run(parts))


class _Battery:
    """Also the face that gives the warning."""

    def __init__(self, settings: dict[str, Any]) -> None:
        self.input = AnalogIn(settings["BATTERY_PIN"])
        self.scale_mv = self.input.reference_voltage * 1000 * settings["BATTERY_DIVIDER"] / 65_535
        self.empty_mv = settings["BATTERY_EMPTY_MV"] - settings["BATTERY_DROP_MV"]
        self.span_mv = settings["BATTERY_FULL_MV"] - settings["BATTERY_EMPTY_MV"]
        self.low = settings["BATTERY_LOW"]

    def percent(self) -> int:
        """The charge, taken as linear in the voltage."""
        mv = sum([self.input.value for _ in range(_SAMPLES)]) / _SAMPLES * self.scale_mv
        return max(0, min(int((mv - self.empty_mv) * 100 / self.span_mv + 0.5), 100))

    def run(self, parts: Parts) -> Task:
        screens = parts.screens
        awake_s = 0
        ticks = ticks_ms()
        while True:
            percent = self.percent()
            for screen in screens:
                screen.now.battery = percent
            awake_s = (awake_s + 1) % 60 if parts.enabled and since(ticks) < _HALTED_MS else 0
            ticks = ticks_ms()
            # Not over the editor, nor over a face such as the stopwatch that waits for a press.
            busy = parts.known is None or any(hasattr(s.face, "on_button") for s in screens)
            if percent >= self.low or awake_s != _WARN_AT_S or busy:
                yield 1000
                continue
            call("console", "say_once", "battery-is-low", None, percent)
            faces = [screen.face for screen in screens]
            for screen in screens:
                screen.show(self)
            yield 1000
            for screen, face in zip(screens, faces):
                if screen.face is self:  # else a button has moved on
                    screen.show(face)
            del faces, face

    def draw(self, canvas: Any, now: Now) -> None:
        """A red arc at six o'clock, or words."""
        if canvas.KIND == "ring":
            canvas.arc(25, 35, 0xFF0000)
        else:
            canvas.write("LOW BATT" if canvas.width >= 8 else "BATT")
