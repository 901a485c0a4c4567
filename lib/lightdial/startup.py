"""The one place where the parts are wired together. It is freed once that is done.

Only the parts that the settings ask for are imported. One that cannot start is reported and left
out, and the rest carry on.
"""

import gc

from micropython import const

from . import borrow, call
from .buttons import Button, watch_buttons
from .screen import draw_screens

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts
    from .scheduler import Task

# A key, and the module whose `start` brings in the part that it asks for.
_OPTIONAL = const(
    "BUTTON_LADDER:ladder POWER_PIN:gate CURRENT_LIMIT_MA:current BATTERY_PIN:battery "
    "LIGHT_PIN:dimmer NIGHT:dimmer WATCHDOG:hang_guard"
)


def wire(settings: dict[str, Any], args: tuple[object, ...]) -> tuple[Any, list[Task]]:
    """Build the clock. Returns the scheduler and the tasks for it to run."""
    parts: Parts = borrow("parts").Parts()
    parts.tasks = []
    schedule = call("firmware", "start", parts, settings, args)
    call("clock_setup", "start", parts, settings)
    if parts.clock.chip != "none":
        call("rtc_poll", "poll", parts)
    call("clock_setup", "finish", parts, settings)
    call("folders", "start", parts, settings)
    call("chosen", "start", parts, settings)
    _add_screens(parts, settings)
    _add_buttons(parts, settings)
    for entry in _OPTIONAL.split():
        key, name = entry.split(":")
        if settings.get(key) and parts.screens:
            module = borrow(name)
            try:
                module.start(parts, settings)
            except ValueError as error:
                call("console", "say", "part-has-failed", key, error)
            module.start = None  # the rest of it stays
    _add_sleep(parts, settings)
    gc.collect()  # or the tasks would land in the one large hole, which compiling a face needs
    # The button task shows the first face, so the watchdog and the drawing task start before it.
    parts.tasks += draw_screens(parts.screens), watch_buttons(parts)
    return schedule, parts.tasks


def _add_screens(parts: Parts, settings: dict[str, Any]) -> None:
    extra = call("screen_setup", "start", parts, settings)
    if extra:
        call("console", "say", "display-has-no-room", ", ".join(extra))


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
