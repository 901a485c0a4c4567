"""Adds the parts that a clock can do without. One with no room is named and left out."""

import gc

from micropython import const

from ..report import unusable_pin
from .overlay import import_driver
from .plan import DIMMING, DISPLAYS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..interfaces import Display
    from ..plugins.player import Player
    from ..screen import Screen
    from .plan import Plan

# A part is refused unless this much stays free for the loop and the editor. They also get back the
# memory that this module takes.
_SPARE_BYTES = const(1750)
_LEAST_PART_BYTES = const(400)
_BYTES_BY_KIND = const((("text", 400), ("ring", 1900), ("matrix", 2100)))  # for a face and canvas


def add_extras(tasks: list[Any]) -> None:
    """The most important come first, so that they are the last to be left out."""
    player, _, controls, chores, _, _, _, (plan, saved) = tasks
    displays = plan[DISPLAYS]
    all_ma, night, night_percent, light_pin = plan[DIMMING]
    chosen, _, thresholds, restarts = saved
    screens = player.screens
    lacking: list[str] = []
    for index, (name, _, _, _, limit_ma) in enumerate(displays if screens else ()):
        screen = screens[0]
        if index:
            screen = _try(name, lacking, screens, _screen, screen, plan, index, chosen)
            if not screen:
                continue
            screens.append(screen)
        limit_ma = (all_ma or 0) / len(displays) or limit_ma
        if limit_ma:
            limited = _try("CURRENT_LIMIT_MA", lacking, screens, _limited, screen.display, limit_ma)
            screen.display = limited or screen.display
    dimmer = None
    if screens and light_pin:
        dimmer = _try("LIGHT_PIN", lacking, screens, _dimmer, player, chores, light_pin, thresholds)
    if (
        screens and night and not (night_percent or dimmer)
    ):  # a dark night needs a Dimmer, to light it on a press
        dimmer = _try("NIGHT_BRIGHTNESS = 0", lacking, screens, _dimmer, player, chores)
        chores.dimming[2] = 1
    if dimmer:
        controls.dimmer, chores.dimming = dimmer, None
        dimmer.step()
    tasks[-1:-1] = [task for task in (dimmer, restarts and _steady()) if task]
    if lacking:
        print(
            f"settings.toml: this board has no memory left for {', '.join(lacking)}."
            + " Remove that, or use an RP2040."
        )


def _try(
    key: str,
    lacking: list[str],
    screens: list[Screen],
    make: Callable[..., Any],
    *arguments: object,
) -> Any:
    """The part, if that leaves enough for the screens. If not, its key is added to `lacking`."""
    try:
        if _has_room(
            screens, _LEAST_PART_BYTES
        ):  # a failed import would leave its names in the heap
            part = make(*arguments)
            if _has_room(screens + [part] if make is _screen else screens, 0):
                return part
    except (RuntimeError, ValueError) as error:
        unusable_pin(key, error)
        return None
    except (ImportError, MemoryError):  # a 64 KB drive lacks the parts that were not installed
        pass
    lacking.append(key)
    return None


def _has_room(screens: list[Screen], more: int) -> bool:
    for screen in screens:
        more += dict(_BYTES_BY_KIND)[screen.display.KINDS[0]]
    gc.collect()
    return bool(gc.mem_free() >= _SPARE_BYTES + more)  # type: ignore[attr-defined]


def _screen(first: Screen, plan: Plan, index: int, chosen: list[int]) -> Screen:
    driver = import_driver(plan[DISPLAYS][index][0])
    from .screens import make_screen

    return make_screen(driver, plan, index, chosen, first.now.clock, first.now.i2c)


def _limited(display: Display, limit_ma: float) -> object:
    from ..power.current import LimitedDisplay

    return LimitedDisplay(display, limit_ma)


def _dimmer(player: Player, chores: Any, pin: Any = None, thresholds: Any = None) -> object:
    from ..power.dimmer import Dimmer

    dimmer = Dimmer(player, *chores.dimming)
    if pin:
        from ..power.light_sensor import LightSensor

        dimmer.sensor = LightSensor(pin, thresholds)
    return dimmer


def _steady() -> object:
    from ..power.steady import SteadySupply

    return SteadySupply()
