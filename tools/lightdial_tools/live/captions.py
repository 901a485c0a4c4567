"""Names the face on each display, and says which colour is which hand."""

import colorsys
from collections.abc import Mapping

from lightdial_tools.simulator.insight import Part, held_percent

from .catalog import Face
from .messages import Caption, Hand

_HANDS = {"HOUR_COLOR": "hour", "MINUTE_COLOR": "minute", "SECOND_COLOR": "second"}
_PANELS_OWN = 1  # as a colour on a matrix
# The hue, in degrees, at which each name ends.
_HUES = {
    15: "red", 35: "orange", 50: "amber", 70: "yellow", 165: "green", 200: "cyan", 260: "blue",
    290: "violet", 335: "magenta", 360: "red",
}  # fmt: skip
_PALEST = 0.25  # the least saturation that is not white


def caption(player: Part, screen: Part, faces: Mapping[str, Face], panel_colour: int) -> Caption:
    now = screen.now
    hour = f"{now.hour24:02}" if now.hours == 24 else now.hour
    time = f"{hour}:{now.minute:02}:{now.second:02}" if player.clock.known else ""
    if player.lent or not hasattr(screen.face, "CANVAS"):  # the editor, or the bare time
        return Caption(time=time, place=now.label)
    name = player.playlist.names[screen.index]
    colours = _colours(screen, panel_colour)
    hands = tuple(
        Hand(hand, f"#{colours[key]:06x}", colour_name(colours[key]))
        for key, hand in _HANDS.items()
        if colours.get(key) and (hand != "second" or _settings(screen).get("SECOND_HAND", True))
    )
    # A docstring may name the face's usual colours.
    is_recoloured = any(player.playlist.values.get(key) is not None for key in colours)
    about = faces[name].about if name in faces and not is_recoloured else ""
    takes_button = hasattr(screen.face, "on_button")
    return Caption(name, about, time, now.label, hands, takes_button, held_percent(screen))


def face_settings(screen: Part, panel_colour: int) -> dict[str, str]:
    """The settings that count for the face on this display, as a file would have them."""
    found = {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in _settings(screen).items()
        if key not in _HANDS and isinstance(key, str) and isinstance(value, str | int | float)
    }
    return {key: f"#{rgb:06x}" for key, rgb in _colours(screen, panel_colour).items()} | found


def colour_name(rgb: int) -> str:
    hue, saturation, _ = colorsys.rgb_to_hsv(*rgb.to_bytes(3))
    if saturation < _PALEST:
        return "white"
    return next(name for end, name in _HUES.items() if 360 * hue < end)


def _settings(screen: Part) -> dict[str, object]:
    settings = getattr(screen.face, "SETTINGS", None)
    return settings if isinstance(settings, dict) else {}


def _colours(screen: Part, panel_colour: int) -> dict[str, int]:
    """The hands' colours, if the display has colours to tell them apart by."""
    is_ring = screen.kind == "ring"
    if not (is_ring or getattr(screen.canvas, "colors", False)):
        return {}
    colours = {}
    for key in _HANDS:
        match _settings(screen).get(key):
            case int(rgb):
                colours[key] = panel_colour if rgb == _PANELS_OWN and not is_ring else rgb
            case (int(red), int(green), int(blue)):
                colours[key] = red << 16 | green << 8 | blue
    return {key: rgb & 0xFFFFFF for key, rgb in colours.items()}
