"""`micropython`. CircuitPython keeps only `const`, and the compiler takes most calls to it."""

__all__ = ["const"]


def const(value: object, /) -> object:
    return value
