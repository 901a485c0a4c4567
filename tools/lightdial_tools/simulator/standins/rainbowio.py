"""`rainbowio`: the colour wheel that Adafruit's examples use."""

from ..bindings import number

__all__ = ["colorwheel"]

_THIRD = 85
_SHIFTS = (16, 8, 0, 16)  # red fades to green, green to blue, and blue to red


def colorwheel(position: float, /) -> int:
    position = number(position) % 256
    third = min(int(position // _THIRD), 2)
    rising = min(int((position - third * _THIRD) * 3), 255)
    return (255 - rising) << _SHIFTS[third] | rising << _SHIFTS[third + 1]
