"""Brings the page's messages and values to the clock, with no broker."""

from collections.abc import Collection

from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.courier import Courier

from .messages import Step

# For the faces of these names, which would otherwise have nothing to show.
_SAMPLES = {
    "weather": '{"condition": "partlycloudy", "temperature": 18}',
    "number": '{"value": 1250, "unit": "W", "icon": "bolt"}',
}


class Deliveries:
    def __init__(self, sim: Simulator) -> None:
        self._courier = Courier(sim)
        self._supplied: dict[str, str] = {}

    def make(self, step: Step, showing: Collection[str]) -> None:
        samples = {name: value for name, value in _SAMPLES.items() if name in showing}
        for name, value in (samples | step.controls.data).items():
            if self._supplied.get(name) != value:
                self._supplied[name] = value
                self._courier.supply(name, value)
        for text in step.messages:
            self._courier.notify(text)
