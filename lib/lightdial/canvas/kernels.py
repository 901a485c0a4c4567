"""`kernels` is the module of native effects, or else of their Python twins."""

from . import twins as kernels

__all__ = ("kernels",)
