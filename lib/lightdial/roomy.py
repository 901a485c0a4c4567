"""What a board with memory to spare gets: asyncio, Adafruit's drivers and the native kernels."""

import sys

from micropython import const

from . import borrow, call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .bus import Bus

_ARMV6M = const(4)
# So that a press, a fault or a check of the RTC does not wait for the compiler.
_KEPT = const("actions bus_setup console face_check journal registry rtc_poll rtc_setup")


def load() -> tuple[Any, Any]:
    """The asyncio scheduler and the native kernels. Each is None if it cannot be loaded."""
    kernels = None
    if getattr(sys.implementation, "_mpy", 0) >> 10 >= _ARMV6M:
        try:
            kernels = borrow("_kernels")
        except (ImportError, ValueError):
            pass  # the Python twins take over, and the start-up line says so
    try:
        from . import scheduler_async
    except (ImportError, ValueError) as error:
        call("console", "say", "library-failed", "asyncio adafruit_ticks", error)
        return None, kernels
    for name in _KEPT.split():
        __import__("lightdial." + name)

    return scheduler_async.schedule, kernels


def driver(name: str) -> Any:
    """The display's module that goes through Adafruit's library, if there is one and it loads."""
    if name in ("dotstar", "matrix"):
        try:
            return borrow("adafruit." + name)
        except (ImportError, ValueError) as error:
            library = "adafruit_" + name.replace("matrix", "ht16k33")
            call("console", "say_once", "library-failed", library, error)
    return None


def write_rtc(bus: Bus, name: str, fields: tuple[int, ...]) -> bool:
    """Set the RTC through Adafruit's library, if that loads."""
    try:
        borrow("adafruit.rtc_write").write(bus, name, fields)
    except (ImportError, ValueError) as error:
        library = "adafruit_" + name.replace("1337", "3231")
        call("console", "say_once", "library-failed", library, error)
        return False
    return True
