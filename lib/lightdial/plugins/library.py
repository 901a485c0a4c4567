"""The order in which the button steps through the faces."""

from micropython import const

from ..storage.drive import MOST_FACES

# The built-in faces that 1.1 lacks, for each canvas. All need an RP2040. A clock that cannot show
# one learns that here, since a board keeps for good the names in each file that it has loaded.
_NEWEST_ON_RING = const(" aurora daylight dial testring ")
_NEWEST_ON_MATRIX = const(
    " blocks calendar countdown fire morph number plasma rain rally sky stacked stars testpanel"
    " weather "
)


def newest_canvas(name: str, own: list[str]) -> str | None:
    """The CANVAS of one of those. None for any other face, or if the user has one of that name."""
    if name in own:
        return None
    name = " " + name + " "
    if name == " testdigits ":
        return "text"
    return "ring" if name in _NEWEST_ON_RING else "matrix" if name in _NEWEST_ON_MATRIX else None


def familiar_first(names: list[str], own: list[str]) -> list[str]:
    """With each release's faces after the last one's, so that a click leads where it used to."""
    later = ("alarm", "analog", "city", "pendulum", "rainbow", "sand", "temperature", "words")
    return sorted(names, key=lambda name: (bool(newest_canvas(name, own)), name in later, name))


def running_order(named: list[str], usual: list[str], available: list[str]) -> list[str]:
    """The faces that FACE names. After one or none, each display's usual face and all the rest."""
    order = named[:]
    for name in usual + available if len(named) < 2 else ():
        if name in available and name not in order:
            order.append(name)
    return order[:MOST_FACES]
