"""Reads PANEL_MAP, which is WLED's ledmap.json: {"width": 2, "height": 2, "map": [0, 1, 3, -1]}.

The map has each dot's LED, row by row. A hole is -1, and here a dot may also have a list of LEDs.
"""

from micropython import const

from ..map_file import MapFile
from ..strip import MOST_LEDS
from .json_tokens import Grammar, tokens

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from array import array

_LONGEST_SIDE = const(256)
_BROKEN = const("Check its brackets, commas and quotes.")


def read(name: str, width: int, height: int) -> tuple[int, int, array[int] | None]:
    """The size, where the file's replaces the one given, and the map unless it is of no use."""
    file = MapFile("PANEL_MAP", name)
    size = {"width": width, "height": height}
    count = _parse(file, size)
    across, down = size["width"], size["height"]
    if across * down > MOST_LEDS:
        file.complain(0, f"width times height can be {MOST_LEDS} at most. Make it smaller.")
        return width, height, None
    if not file.dots:
        file.complain(0, 'it has no LEDs. List them as {"map": [0, 1, 2, ...]}.')
    elif count != across * down:
        cause = f'"map" has {count} dots, but {across} by {down} makes {across * down}.'
        file.complain(0, cause + ' Mend it, or give the right "width" and "height".')
    # One that is out by no more than a row is likelier to show the time than the keys are.
    return across, down, file.dots if file.dots and abs(count - across * down) <= across else None


def _parse(file: MapFile, size: dict[str, int]) -> int:
    """Fill in the file's map and the size, reading on past faults. Returns the number of dots."""
    grammar, key, last, count = Grammar(), "", "", 0
    for line, token in file.read(tokens):
        depth = len(grammar.open)
        if not grammar.allows(token):
            file.complain(line, f"the JSON is broken at {token}. {_BROKEN}")
        if depth == 1 and token == ":":
            key = last.strip("\"'?").lower()
        elif depth == 1 and last == ":" and key in size:
            side = _bare(token)
            if side.isdigit() and 0 < int(side) <= _LONGEST_SIDE:
                size[key] = int(side)
            else:
                file.complain(line, f"{key} cannot be {token}. Try 1 to {_LONGEST_SIDE}.")
        elif depth > 1 and key == "map" and token not in ",[":
            if _bare(token) not in ("]", "}", "-1"):
                led = file.led(line, _bare(token), token)
                if led is not None and count < MOST_LEDS:
                    file.give(line, led, count)
            count += len(grammar.open) == 2
        last = token
    if grammar.open:
        file.complain(0, f"the JSON stops short. {_BROKEN}")
    return count


def _bare(token: str) -> str:
    """Spreadsheets and scripts also write 5 as "5" and 5.0."""
    token = token.strip('"')
    return token[:-2] if token.endswith(".0") else token
