"""Loads modules that are freed again once nothing refers to them."""

import gc
import os
import sys

from micropython import const

from ..storage.drive import drive_is_readable

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

IS_LINKED = const(False)  # the build makes it True

untidy = [False]  # True after a load, until the loop has collected the garbage


def load(name: str, folder: str = "/lib/lightdial/small") -> Any:
    """Import a module. Raises OSError while the drive falters: half a .mpy can crash the firmware.

    The board keeps the module's name and path for good, so it is imported from inside its folder,
    where both are short.
    """
    if not drive_is_readable():
        raise OSError
    other = sys.modules.pop(name, None)  # a module of the user's that has the same name
    untidy[0] = True
    os.chdir(folder)
    try:
        gc.collect()  # so that the module goes into the gaps that earlier ones left
        __import__(name)
        return sys.modules.pop(name)
    finally:
        os.chdir("/")
        if other:
            sys.modules[name] = other


def import_face(name: str) -> Any:
    """A built-in face."""
    return load(name, "/lib/lightdial/faces")


def import_driver(name: str) -> Any:
    """A display's driver class."""
    return __import__(f"lightdial.displays.{name}.driver", None, None, ("Display",)).Display
