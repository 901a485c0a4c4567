"""`kernels` is the module of native code, or None where the firmware cannot load it."""

import sys

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .interfaces import Kernels

_ARMV6M = const(4)


def _load() -> Kernels | None:
    if getattr(sys.implementation, "_mpy", 0) >> 10 < _ARMV6M:
        return None
    try:
        from . import _kernels  # type: ignore[attr-defined]
    except (ImportError, ValueError):
        return None  # the Python twins take over, and the start-up line says so
    return _kernels  # type: ignore[no-any-return]


kernels = _load()
