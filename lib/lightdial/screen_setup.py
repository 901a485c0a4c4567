"""Makes a screen for each display in the settings."""

import gc

from micropython import const

from . import borrow, call
from .now import Now
from .screen import Screen

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_SCREEN_BYTES = const(2100)  # what each will need for its canvas and face, which come later


def start(parts: Parts, settings: dict[str, Any]) -> list[str]:
    """One that cannot start is reported and left out. Returns those that there is no room for."""
    displays = settings["DISPLAY"]
    extra = []
    parts.screens = []
    for index, name in enumerate(displays):
        if name in ("matrix", "segments") and not parts.bus:
            continue
        if parts.screens and not _has_room(len(parts.screens) + 1):
            extra = displays[index:]
            break
        if not index or name != displays[index - 1]:
            driver = None  # else the last one serves again
        driver = _try(parts, settings, index, driver)
    for screen in parts.screens:
        type(screen.display).__init__ = None  # has done its work, and holds over 100 bytes
    return extra


def _try(parts: Parts, settings: dict[str, Any], index: int, driver: Any) -> Any:
    """Start one display, and return its driver."""
    displays, zones = settings["DISPLAY"], settings["TIMEZONE"]
    name = displays[index]
    gc.collect()  # and `now` comes before the driver, or it would split the heap's last large hole
    now = Now(parts.clock, zones[min(index, len(zones) - 1)], settings["HOURS"])
    try:
        driver = driver or (not parts.lean and call("roomy", "driver", name))
        driver = driver or borrow("displays." + name)
        _add(parts, settings, now, driver.Display(settings, parts, displays[:index].count(name)))
    except KeyError:
        pass  # it lacks a pin, which has been reported
    except (ImportError, RuntimeError, ValueError) as error:
        if "pioasm" in str(error) or ".mpy" in str(error):
            call("console", "say", "library-failed", "adafruit_pioasm", error)
        else:
            call("console", "say", "display-failed", error)
    return driver


def _has_room(count: int) -> bool:
    gc.collect()
    return bool(gc.mem_free() >= count * _SCREEN_BYTES)  # type: ignore[attr-defined]


def _add(parts: Parts, settings: dict[str, Any], now: Now, display: Any) -> None:
    gc.collect()  # what stays then fills small holes, and leaves the large ones whole
    screen = Screen()
    screen.parts = parts
    screen.display = display
    screen.now = now
    screen.brightness = (settings["BRIGHTNESS"] * 255 + 50) // 100
    screen.index = settings["chosen"][("ring", "matrix", "text").index(display.KINDS[0])]
    screen.face = screen.canvas = screen.error = None
    screen.ready = True
    parts.screens.append(screen)
