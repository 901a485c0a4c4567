"""The firmware's own exceptions, and how it prints any exception."""

import sys
import traceback
from collections.abc import Callable
from types import FrameType

from .timeline import outwards

ENOENT, EIO, ENODEV, EINVAL, EROFS, ETIMEDOUT = 2, 5, 19, 22, 30, 116
EBADF, EAGAIN, EHOSTUNREACH = 9, 11, 113
EPIPE, ECONNRESET, ENOTCONN, EALREADY, EINPROGRESS = 32, 104, 107, 114, 115
_REASONS = {
    ENOENT: "No such file/directory",
    EIO: "Input/output error",
    ENODEV: "No such device",
    EINVAL: "Invalid argument",
    EROFS: "Read-only filesystem",
    ETIMEDOUT: "ETIMEDOUT",
    EBADF: "EBADF",
    EAGAIN: "EAGAIN",
    EHOSTUNREACH: "EHOSTUNREACH",
    ECONNRESET: "ECONNRESET",
    ENOTCONN: "ENOTCONN",
    EALREADY: "EALREADY",
    EINPROGRESS: "EINPROGRESS",
}


class Halt(GeneratorExit):
    """Unwinds a program whose board has been reset. Its handlers cannot reach the hardware.

    It is a GeneratorExit so that the host can collect that program's generators in silence.
    """


class ReloadException(BaseException):
    """Ends a program when a file is saved."""


class DeepSleepRequest(BaseException):
    """Ends a program. The supervisor then calls `sleep(until)`, which names the alarm, if any."""

    def __init__(self, sleep: Callable[[Callable[[], bool]], str | None]) -> None:
        super().__init__()
        self.sleep = sleep


def os_error(number: int, filename: str | None = None) -> OSError:
    """A plain OSError: given these arguments, CPython would pick a subclass that boards lack."""
    error = OSError()
    error.errno, error.strerror = error.args = number, _REASONS[number]
    if filename:
        error.filename = filename
    return error


def _is_board_frame(frame: FrameType) -> bool:
    return "__turn__" in frame.f_builtins


def board_stack() -> list[FrameType]:
    """The program's frames, innermost first."""
    return list(filter(_is_board_frame, outwards(sys._getframe())))


def format_exception(error: BaseException, limit: int | None = None, chain: bool = True) -> str:
    """The board's traceback: its own frames only, and no source lines."""
    places = [
        f'File "{frame.f_code.co_filename}", line {line}, in {frame.f_code.co_name}'
        for frame, line in traceback.walk_tb(error.__traceback__)
        if _is_board_frame(frame)
    ]
    places += getattr(error, "__notes__", ())  # where the compiler gave up
    if limit is not None:
        places = places[:limit] if limit >= 0 else places[limit:]
    text = "".join(f"  {place}\n" for place in places)
    if text:
        text = "Traceback (most recent call last):\n" + text
    if isinstance(error, RecursionError):
        return text + "RuntimeError: pystack exhausted\n"
    is_quoted = isinstance(error, KeyError) and len(error.args) == 1  # by CPython alone
    text += f"{type(error).__name__}: {error.args[0] if is_quoted else error}\n"
    earlier = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    if not (chain and earlier):
        return text
    link = (
        "The above exception was the direct cause of the following exception:"
        if error.__cause__
        else "During handling of the above exception, another exception occurred:"
    )
    return f"{format_exception(earlier, limit)}\n{link}\n\n{text}"
