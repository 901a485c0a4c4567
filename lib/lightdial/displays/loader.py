"""Starts a display for the full clock, by its name."""

import os
import sys

from micropython import const

from ..modules import forget
from ..report import display_failure, missing_library, once

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from ..bus import Bus
    from ..interfaces import Display
    from ..settings.model import DisplaySettings

# What a driver imports only to work out its map.
_MAP_MAKERS = const(
    "displays.map_file displays.panel.layout displays.panel.ledmap displays.panel.json_tokens"
    " displays.stripdigits.layout displays.stripdigits.segment_file storage.lines"
)


def start_display(settings: DisplaySettings, bus: Bus | None) -> Display | None:
    """One that cannot start is reported. Raises OSError if the drive is to blame."""
    files = os.listdir("/lib/lightdial/displays/" + settings.name)
    has_full = "full.py" in files or "full.mpy" in files
    driver = (has_full and _import(settings, "full")) or _import(settings, "driver")
    try:
        return driver.Display(bus, *settings.arguments) if driver else None
    except OverflowError as error:
        once(f"A display is too large: {error} Make it smaller in settings.toml.")
        return None
    except (ImportError, RuntimeError, ValueError) as error:
        if isinstance(error, ImportError) or ".mpy" in str(error):
            missing_library(settings.library or "lightdial", error)
        else:
            display_failure(error)
        return None
    finally:
        for name in _MAP_MAKERS.split():
            if "lightdial." + name in sys.modules:
                forget("lightdial." + name)


def _import(settings: DisplaySettings, module: str) -> ModuleType | None:
    try:
        return __import__(f"lightdial.displays.{settings.name}.{module}", None, None, ("Display",))
    except (ImportError, ValueError) as error:
        missing_library(settings.library or "lightdial", error)
        return None
