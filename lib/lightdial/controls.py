"""Starts the buttons, sleep, and the optional parts that the settings ask for."""

import gc

from micropython import const

from . import borrow, call
from .buttons import Button

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

# A key, and the module whose `start` brings in the part that it asks for.
_OPTIONAL = const(
    "BUTTON_LADDER:ladder POWER_PIN:gate CURRENT_LIMIT_MA:current BATTERY_PIN:battery "
    "LIGHT_PIN:dimmer NIGHT:dimmer WATCHDOG:hang_guard"
)


def start(parts: Parts, settings: dict[str, Any]) -> list[str]:
    """A part that cannot start is reported and left out. Returns the keys of any with no room."""
    extra = []
    _add_buttons(parts, settings)
    for entry in _OPTIONAL.split():
        key, name = entry.split(":")
        if settings.get(key) and parts.screens:
            try:
                module = borrow(name)
                module.start(parts, settings)
                module.start = None  # the rest of it stays
            except ValueError as error:
                call("console", "say", "part-has-failed", key, error)
            except MemoryError:
                extra.append(key)
            module = None
    _add_sleep(parts, settings)  # after the ladder, which brings buttons of its own
    return extra


def _add_buttons(parts: Parts, settings: dict[str, Any]) -> None:
    gc.collect()  # what stays then fills small holes, and leaves the large ones whole
    pins = settings.get("BUTTONS", ())
    names = ("click", "next click", "previous click next")[len(pins) - 1].split()
    parts.buttons = []
    for pin, name in zip(pins, names):
        parts.buttons.append(Button(pin, name))


def _add_sleep(parts: Parts, settings: dict[str, Any]) -> None:
    if settings.get("SLEEP_AFTER") and parts.buttons:
        parts.timeout = settings["SLEEP_AFTER"] * 1000
        parts.mode = settings.get("SLEEP_MODE")
    elif settings.get("SLEEP_AFTER"):
        call("console", "say", "sleep-needs-button")
