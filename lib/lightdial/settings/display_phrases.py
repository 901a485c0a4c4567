"""Reads two words of DISPLAY that describe one display, such as "ws2812 matrix"."""

from micropython import const

from .draft import rewrite
from .files import display_names
from .words import look_up

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft


def shorten(draft: Draft) -> None:
    """Put the display's name in their place, unless each is a display's own name."""
    items = (draft.entry("DISPLAY")[1] or "").split(",")
    for index, item in enumerate(items):
        name = look_up(draft.tables, "display", item.strip())
        if name and all(word in display_names() for word in item.lower().split()):
            advice = f'"{item.strip()}" is two displays. Add a comma, or for one write "{name}".'
            draft.complain("DISPLAY", advice, True)
        elif name:
            items[index] = name
    rewrite(draft, "DISPLAY", ",".join(items))
