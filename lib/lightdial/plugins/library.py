"""The order in which the button steps through the faces."""

from ..storage.drive import MOST_FACES


def familiar_first(names: list[str]) -> list[str]:
    """With the faces that 1.0 lacks at the end, so that a click leads where its owners expect."""
    later = ("alarm", "analog", "city", "pendulum", "rainbow", "sand", "temperature", "words")
    return [name for name in names if name not in later] + [name for name in names if name in later]


def running_order(named: list[str], usual: list[str], available: list[str]) -> list[str]:
    """The faces that FACE names. After one or none, each display's usual face and all the rest."""
    order = named[:]
    for name in usual + available if len(named) < 2 else ():
        if name in available and name not in order:
            order.append(name)
    return order[:MOST_FACES]
