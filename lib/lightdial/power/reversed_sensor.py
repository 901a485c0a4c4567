"""A light sensor that gives fewer volts for more light, as many ready-made modules do."""

from micropython import const

from .light_sensor import LightSensor

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from analogio import AnalogIn
    from microcontroller import Pin

_FULL_SCALE = const(65535)


class _Reversed:
    def __init__(self, analog: AnalogIn) -> None:
        self._analog = analog

    @property
    def value(self) -> int:
        return _FULL_SCALE - self._analog.value


class ReversedSensor(LightSensor):
    """Its thresholds still count up from darkness."""

    def __init__(self, pin: Pin, thresholds: list[int]) -> None:
        super().__init__(pin, thresholds)
        self._input = _Reversed(self._input)  # type: ignore[assignment]  # only `value` is used
        self.restart()
