"""Joins the alarm to the buttons, the displays and the buzzer."""

from micropython import const

from .buzzer import Buzzer
from .lights import is_ring
from .ringer import Ringer
from .sunrise import Sunrise

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plugins.player import Player
    from ..power.dimmer import Dimmer
    from ..settings.model import Settings
    from ..tasks import Task
    from .agenda import Agenda
    from .chime import Chime
    from .controls import AlarmControls


def alarm_tasks(config: Settings, agenda: Agenda, controls: AlarmControls) -> list[Task]:
    """Those that ring and chime."""
    buzzer = Buzzer(config.buzzer_pin, config.buzzer == "active", config.buzzer_on == "high")
    controls.buzzer = buzzer
    chime = _chime(config, agenda, buzzer, controls.dimmer)
    sunrise = _sunrise(config, agenda, controls.player)
    ringer = Ringer(agenda, sunrise, buzzer, controls, config)
    return [task for task in (ringer, chime) if task]


def _chime(config: Settings, agenda: Agenda, buzzer: Buzzer, dimmer: Dimmer | None) -> Chime | None:
    if not (config.chime or config.chime_half_hour):
        return None
    if not config.buzzer_pin:
        print("Advice: CHIME needs a buzzer. Set BUZZER_PIN in settings.toml.")
        return None
    from .chime import Chime

    return Chime(agenda, buzzer, dimmer, config.chime_half_hour)


def _sunrise(config: Settings, agenda: Agenda, player: Player) -> Sunrise:
    minutes = config.sunrise_minutes
    if minutes and not any(is_ring(screen) for screen in player.screens):
        print("Advice: only a ring can show a sunrise. Remove SUNRISE_MINUTES from settings.toml.")
        minutes = 0
    return Sunrise(agenda.alarm, minutes * 60_000)
