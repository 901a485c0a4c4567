"""`errno`: the numbers that the stand-ins raise, which are not the same on every host."""

from ..exceptions import (
    EAGAIN,
    EALREADY,
    EBADF,
    ECONNRESET,
    EHOSTUNREACH,
    EINPROGRESS,
    EIO,
    ENODEV,
    ENOENT,
    ENOTCONN,
    ETIMEDOUT,
)

__all__ = ["EAGAIN", "EALREADY", "EBADF", "ECONNRESET", "EHOSTUNREACH", "EINPROGRESS"]
__all__ += ["EIO", "ENODEV", "ENOENT", "ENOTCONN", "ETIMEDOUT"]
