"""Starts the full clock, lets go of the code that started it, and runs it."""

from micropython import const

from ..modules import forget

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .loop import Loop

_ONLY_FOR_THE_START = const(
    "full.start full.core full.rest alarms.wiring controls.early controls.pins displays.loader"
    " home.wiring plugins.order timekeeping.startup"
)


def main(version: str, coroutines: tuple[object, ...]) -> None:
    """Run the clock that settings.toml describes. Returns if it needs a restart."""
    loop = _start(version, coroutines)
    try:
        for name in _ONLY_FOR_THE_START.split():
            forget("lightdial." + name)
        while not loop.needs_restart:
            loop.run_next()
    finally:
        loop.stop()


def _start(version: str, coroutines: tuple[object, ...]) -> Loop:
    from .start import start

    return start(version, coroutines)
