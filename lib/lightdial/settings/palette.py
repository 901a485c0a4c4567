"""Lets PALETTE choose each colour that has no line of its own."""

from micropython import const

from ..canvas.palettes import colors_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft


def fill_in_colors(draft: Draft) -> None:
    """So a face that reads only the hands' colours, or draws in the panel's, matches the rest."""
    hour, minute, second, text = colors_of(draft.get("PALETTE"))[:4]
    for key, color in (("HOUR_COLOR", hour), ("MINUTE_COLOR", minute), ("SECOND_COLOR", second)):
        if draft.get(key) is None:
            draft.values[key] = color
            draft.face_keys += " " + key
    if not draft.entry("PANEL_COLOR")[0]:
        draft.values["PANEL_COLOR"] = text
