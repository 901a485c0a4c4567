"""`kernels` is the module of native effects, or else that of their Python twins."""

from micropython import const

from .. import native

TYPE_CHECKING = const(False)
if TYPE_CHECKING or not native.kernels:
    from . import twins as kernels
else:
    from . import _effects as kernels

__all__ = ("kernels",)
