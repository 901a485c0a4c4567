"""`traceback`: a board's has two functions, and gives the whole text as one string."""

from typing import Any

from .. import exceptions
from . import importing_vm

__all__ = ["format_exception", "print_exception"]

vm = importing_vm()
_ABSENT = object()


def format_exception(
    exc: object,
    /,
    value: object = _ABSENT,
    tb: object = _ABSENT,
    limit: int | None = None,
    chain: bool = True,
) -> list[str]:
    error = exc if value is _ABSENT else value
    if not isinstance(error, BaseException):
        raise TypeError("invalid exception")
    if tb is _ABSENT:
        limit = limit or None
    return [exceptions.format_exception(error, 0 if tb is None else limit, chain)]


def print_exception(*arguments: Any, file: Any = None, **options: Any) -> None:  # noqa: ANN401
    (file or vm.sandbox.load("sys").stdout).write(format_exception(*arguments, **options)[0])
