"""Which faces a clock offers, and in what order. That is worked out once, as it starts."""

from micropython import const

from ..storage.drive import MOST_FACES
from .library import FOR_DATA, newest_canvas

_OLDER_ON_RING = const(" arc blobs comet dots hands pendulum rainbow ")
_OLDER_ON_MATRIX = const(" analog binary diffusion sand words ")


def least_canvas(name: str, own: list[str]) -> str | None:
    """The canvas that a display needs for any built-in face. None for one of the user's."""
    if name in own:
        return None
    word = " " + name + " "
    if word in FOR_DATA:
        return "text"
    older = "ring" if word in _OLDER_ON_RING else "matrix" if word in _OLDER_ON_MATRIX else "text"
    return newest_canvas(name, own) or older


def in_the_round(names: list[str], own: list[str], kinds: list[str], has_data: bool) -> list[str]:
    """The faces that the button reaches on displays of these `kinds`, without their being named."""
    usual: list[str] = []
    for_data: list[str] = []
    for name in familiar_first(names, own):
        if name in own or not newest_canvas(name, own):
            usual.append(name)
        elif least_canvas(name, own) in kinds and not name.startswith("test"):
            (for_data if " " + name + " " in FOR_DATA else usual).append(name)
    return usual + for_data if has_data else usual


def familiar_first(names: list[str], own: list[str]) -> list[str]:
    """With each release's faces after the last one's, so that a click leads where it used to."""
    return sorted(names, key=lambda name: (bool(newest_canvas(name, own)), older_first(name)))


def older_first(name: str) -> tuple[bool, str]:
    """What `familiar_first` sorts by among the faces of 1.1, which are all that a SAMD21 has."""
    later = ("alarm", "analog", "city", "pendulum", "rainbow", "sand", "temperature", "words")
    return name in later, name


def running_order(named: list[str], usual: list[str], available: list[str]) -> list[str]:
    """The faces that FACE names. After one or none, each display's usual face and all the rest."""
    order = named[:]
    for name in usual + available if len(named) < 2 else ():
        if name in available and name not in order:
            order.append(name)
    return order[:MOST_FACES]
