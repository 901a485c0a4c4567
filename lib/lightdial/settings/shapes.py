"""Reads the keys of panels and strip digits that have forms of their own."""

from micropython import const

from .colors import color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_SEGMENTS = const("abcdefg")
_USUAL_COLOR = const(0xFFA000)
_USUAL_PALETTE = const("sunset")


def read_shapes(draft: Draft) -> None:
    """Those of them that apply."""
    if "PANEL_TILE" in draft.values:
        _read_tile(draft)
    if "PANEL_MINUTE_LEDS" in draft.values:
        _check_minute_leds(draft)
    if "stripdigits" in draft.types:
        _read_strip_digits(draft)


def _read_tile(draft: Draft) -> None:
    """Make PANEL_TILE a width and a height, or None."""
    text = draft.get("PANEL_TILE").lower()
    for mark in ("by", "x", "\xd7", "*", ","):
        text = text.replace(mark, " ")
    sides = [int(side) if side.isdigit() else 0 for side in text.split()]
    width, height = draft.get("PANEL_WIDTH"), draft.get("PANEL_HEIGHT")
    if len(sides) not in (1, 2) or not all(sides):
        _refuse(draft, "PANEL_TILE", 'the width and height of one tile, such as "8x8"', None)
    elif width % sides[0] or height % sides[-1]:
        cause = f"tiles of {sides[0]}x{sides[-1]} cannot make a panel of {width}x{height}."
        draft.complain("PANEL_TILE", cause + " Set PANEL_WIDTH and PANEL_HEIGHT to the whole.")
        draft.values["PANEL_TILE"] = None
    else:
        draft.values["PANEL_TILE"] = sides[0], sides[-1]


def _check_minute_leds(draft: Draft) -> None:
    """There is one for each corner."""
    leds = draft.get("PANEL_MINUTE_LEDS")
    if not len(leds) == len(set(leds)) == 4:
        _refuse(draft, "PANEL_MINUTE_LEDS", 'four different LEDs, such as "0, 1, 2, 3"', None)


def _read_strip_digits(draft: Draft) -> None:
    """Make STRIPDIGITS_SEGMENTS seven small letters, and STRIPDIGITS_COLOR a list."""
    key = "STRIPDIGITS_SEGMENTS"
    letters = [letter for letter in draft.get(key).lower() if letter not in " ,-"]
    draft.values[key] = "".join(letters)
    if "".join(sorted(letters)) != _SEGMENTS:
        _refuse(draft, key, 'each of the letters a to g once, such as "edcgfab"', _SEGMENTS)

    key = "STRIPDIGITS_COLOR"
    try:
        colors = _colors(draft.get(key) or "")
    except (OverflowError, ValueError):
        _refuse(draft, key, 'a colour, or one for each digit, such as "red, #FF8000"', None)
        colors = []
    if draft.get("STRIPDIGITS_SWEEP") and len(colors) < 2:
        colors = [_at_full(each) for each in _palette(draft)[4:]]
    draft.values[key] = colors or [_palette(draft)[3] if draft.get("PALETTE") else _USUAL_COLOR]


def _colors(text: str) -> list[int]:
    try:
        return [color(text)] if text else []  # which may be "255, 128, 0"
    except ValueError:
        return [color(item.strip()) for item in text.split(",")]


def _palette(draft: Draft) -> tuple[int, ...]:
    from ..canvas.palettes import colors_of

    return colors_of(draft.get("PALETTE") or _USUAL_PALETTE)


def _at_full(rgb: int) -> int:
    """A ramp starts dark, and digits must be read all the way along it."""
    levels = rgb.to_bytes(3, "big")
    return int.from_bytes(bytes([level * 255 // max(levels) for level in levels]), "big")


def _refuse(draft: Draft, key: str, cure: str, default: object) -> None:
    draft.complain(key, f'{key} cannot be "{draft.entry(key)[1]}". Try {cure}.')
    draft.values[key] = default
