"""Imports that do not stay in memory, which is how the clock fits a SAMD21."""

import gc
import sys

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def borrow(name: str) -> Any:
    """Import a module of a package, to be freed as soon as the caller lets go of it."""
    if name in sys.modules:
        return sys.modules[name]
    gc.collect()  # the module then fills the holes that others left, and the free space stays whole
    __import__(name)
    package, name_in_package = name.rsplit(".", 1)
    delattr(sys.modules[package], name_in_package)
    return sys.modules.pop(name)


def data_file(name: str) -> Any:
    """Open one of the package's text files. Tables are kept there, as they cost no heap."""
    return open(__file__.rsplit("/", 1)[0] + "/" + name)
