"""Lets modules go, which a board never does by itself."""

import sys


def forget(name: str) -> None:
    """Drop a module and all inside it. Each is freed once nothing refers to it."""
    inside = name + "."
    for each in [each for each in sys.modules if each == name or each.startswith(inside)]:
        del sys.modules[each]
    package, _, leaf = name.rpartition(".")
    if hasattr(sys.modules.get(package), leaf):
        delattr(sys.modules[package], leaf)
