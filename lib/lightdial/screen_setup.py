"""Makes a screen for each display in the settings."""

from micropython import const

from . import borrow, call
from .now import Now
from .screen import Screen

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """A display that cannot start is reported and left out."""
    displays, zones = settings["DISPLAY"], settings["TIMEZONE"]
    parts.screens = []
    for index, name in enumerate(displays):
        if name in ("matrix", "segments") and not parts.bus:
            continue
        if not index or name != displays[index - 1]:
            driver = None  # else the last one serves again
        try:
            driver = driver or (not parts.lean and call("roomy", "driver", name))
            driver = driver or borrow("displays." + name)
            display = driver.Display(settings, parts, displays[:index].count(name))
        except KeyError:  # it lacks a pin, which has been reported
            continue
        except (ImportError, RuntimeError, ValueError) as error:
            if "pioasm" in str(error) or ".mpy" in str(error):
                call("console", "say", "library-failed", "adafruit_pioasm", error)
            else:
                call("console", "say", "display-failed", error)
            continue
        screen = Screen()
        screen.parts = parts
        screen.display = display
        screen.now = Now(parts.clock, zones[min(index, len(zones) - 1)], settings["HOURS"])
        screen.brightness = (settings["BRIGHTNESS"] * 255 + 50) // 100
        screen.index = settings["chosen"][("ring", "matrix", "text").index(display.KINDS[0])]
        screen.face = screen.canvas = None
        screen.ready = True
        parts.screens.append(screen)
