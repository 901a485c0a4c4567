"""Lightdial: LED clock firmware. `run` is the way in, and `startup` wires the parts together."""

import gc
import sys

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

__version__ = "1.0.0"

said: list[object] = []  # for `console.say_once`, which is itself only borrowed
spare: dict[str, Any] = {}  # a borrowed module may put itself here, until its memory is wanted


def run(*args: object) -> None:
    """Run the clock for ever, with any coroutines that are passed beside it."""
    from . import bus, buttons, clock, now, screen  # noqa: F401  (these stay; the rest is borrowed)

    settings = call("settings", "read")
    schedule, tasks = call("startup", "wire", settings, args)
    try:
        schedule(tasks, args)
    finally:
        # On a reload, Ctrl-C or crash, each task leaves its hardware safe in its own `finally`.
        for task in tasks:
            task.close()


def borrow(name: str, package: str = "lightdial") -> Any:
    """Import a module that is freed once the caller lets go of it.

    Only what every frame needs stays in memory, which is how the clock fits a SAMD21. A module
    that was imported in the usual way stays, and is simply returned.
    """
    name = package + "." + name
    if name in sys.modules:
        return sys.modules[name]
    while spare:
        release(spare.popitem()[1])
    gc.collect()  # the module then fills the holes that others left
    __import__(name)
    module = sys.modules.pop(name)
    package, name = name.rsplit(".", 1)
    setattr(sys.modules[package], name, None)
    return module


def release(module: object) -> None:
    """Empty a borrowed module. A stale word on the stack would otherwise keep all of it alive."""
    if module not in sys.modules.values():
        for name in dir(module):
            setattr(module, name, None)


def call(name: str, function: str, *args: object) -> Any:
    """Borrow a module for one call."""
    module = spare.pop(name, None) or borrow(name)
    try:
        return getattr(module, function)(*args)
    finally:
        if name not in spare:
            release(module)
