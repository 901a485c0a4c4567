"""`errno`: the numbers that the stand-ins raise, which are not the same on every host."""

from ..exceptions import EIO, ENODEV, ENOENT, ETIMEDOUT

__all__ = ["EIO", "ENODEV", "ENOENT", "ETIMEDOUT"]
