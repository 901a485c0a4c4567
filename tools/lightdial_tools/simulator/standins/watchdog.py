"""`watchdog`: only the modes. The timer itself is `microcontroller.watchdog`."""

from ..bindings import constants

__all__ = ["WatchDogMode"]

WatchDogMode = constants("watchdog.WatchDogMode", "RAISE RESET")
