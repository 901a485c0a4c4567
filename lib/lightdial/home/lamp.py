"""The display as a light, which can be dimmed and switched off."""

from micropython import const

from ..power.dimmer import Dimmer
from ..screen import percent_to_level

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plugins.player import Player
    from ..power.light_sensor import LightSensor
    from .kept import Kept


class Lamp(Dimmer):
    """Night and a dark room still dim it. Off is like a dark night, which a message can light."""

    def __init__(
        self,
        player: Player,
        night: tuple[int, int] | None,
        kept: Kept,
        night_brightness: int,
        sensor: LightSensor | None,
    ) -> None:
        super().__init__(player, night, 0, night_brightness, sensor)
        self.kept = kept

    def switch(self, is_on: bool) -> None:
        """Go dark at once, or light up to the brightness that is kept."""
        self.kept.is_on = is_on
        if not is_on:
            self._glow_ms = 0
        self.step()

    def step(self) -> int:
        is_lit = self.kept.is_on or self._glow_ms > 0
        self._day_brightness = percent_to_level(self.kept.percent) if is_lit else 0
        return super().step()
