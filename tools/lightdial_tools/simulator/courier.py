"""Hands messages and values to a simulated clock, as its MQTT client would, with no broker."""

from collections.abc import Callable

from lightdial_tools.errors import CommandError

from .insight import Insight, Part
from .simulator import Simulator

_RETRY_S = 0.05


class Courier(Insight):
    """What it is given arrives during the next `sim.run`, once the clock has started.

    The payloads are those of TOPIC/notify and TOPIC/data/NAME, and the board's own code reads them.
    """

    def __init__(self, sim: Simulator) -> None:
        super().__init__(sim)
        self._sim = sim

    def notify(self, payload: str | bytes, start: float = 0) -> None:
        """Send a message, `start` seconds from now."""
        self._send(start, lambda inbox: inbox.notify(_encoded(payload)))

    def supply(self, name: str, payload: str | bytes, start: float = 0) -> None:
        """Set `now.data[name]`, `start` seconds from now."""
        self._send(start, lambda inbox: inbox.store(name, _encoded(payload)))

    def _send(self, start: float, deliver: Callable[[Part], None]) -> None:
        if self._sim.machine.board.is_samd21:
            raise CommandError("Messages and data need an RP2040 or larger: choose another board.")

        def attempt() -> None:
            if inbox := self._inbox():
                deliver(inbox)
            else:
                self._sim.schedule(_RETRY_S, attempt)

        self._sim.schedule(start, attempt)

    def _inbox(self) -> Part | None:
        """A clock without MQTT_BROKER has none, and is given one."""
        controls = self.task("Controls")
        if not (controls and self._sim.machine.vm.alive):
            return None
        if not self.task("Inbox"):
            if not hasattr(controls, "buzzer") and controls.player.screens:  # it has no alarm
                config = controls.player.screens[0].now._made_from[0].config
                controls.buzzer = self._sim.load("lightdial.alarms.buzzer").Buzzer(
                    config.buzzer_pin, config.buzzer == "active", config.buzzer_on == "high"
                )
            self._tasks.append(self._sim.load("lightdial.messages.inbox").Inbox(controls))
        return self.task("Inbox")


def _encoded(payload: str | bytes) -> bytes:
    return payload.encode(errors="replace") if isinstance(payload, str) else payload
