"""Reads STRIPDIGITS_MAP, which has a line such as "1a = 0-2" for each segment."""

from micropython import const

from ...storage import lines
from ..map_file import MapFile
from ..strip import NO_DOT

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

_LONGEST_LINE = const(400)
_PARTS = [digit + letter for digit in "123456" for letter in "abcdefg"] + ["colon", "colon2"]
_SEGMENTS = const(7)
_FIRST_COLON = const(42)


def read(name: str) -> tuple[int, Iterable[int]] | None:
    """The number of digits and their map, or None if most of the segments are missing."""
    file = MapFile("STRIPDIGITS_MAP", name)
    named: set[int] = set()
    for number, line in file.read(lambda path: enumerate(lines.read(path, _LONGEST_LINE), 1)):
        line = line.split("#")[0].strip().lower()
        part, _, leds = line.replace(":", "=").partition("=")
        part = "".join(part.split()).replace("colon1", "colon")
        if part in _PARTS:
            named.add(_PARTS.index(part))
            _give(file, number, leds, _PARTS.index(part))
        elif line:
            file.complain(number, 'it names no segment or colon. Write a line like "1a = 0-2".')
    digits = 6 if any(4 * _SEGMENTS <= dot < _FIRST_COLON for dot in named) else 4
    segments = digits * _SEGMENTS
    missing = [_PARTS[dot] for dot in range(segments) if dot not in named]
    if missing:
        file.complain(0, f'{missing[0]} is missing. Add its LEDs, or "{missing[0]} = none".')
    if len(missing) > segments // 2:
        return None
    shift = _FIRST_COLON - segments  # the colons come straight after the last digit
    return digits, (dot - shift if _FIRST_COLON <= dot < NO_DOT else dot for dot in file.dots)


def _give(file: MapFile, line: int, text: str, dot: int) -> None:
    """`text` has LEDs and ranges of them, such as "3, 7-9"."""
    text = " ".join(text.replace(",", " ").replace("\u2013", "-").replace("\xa0", " ").split())
    if not text:
        file.complain(line, f'{_PARTS[dot]} has no LEDs. Add them, or write "none".')
    for item in text.replace(" -", "-").replace("- ", "-").split() if text != "none" else ():
        first, dash, last = item.partition("-")
        start, end = file.led(line, first, item), file.led(line, last if dash else first, item)
        if start is not None and end is not None:
            for led in range(min(start, end), max(start, end) + 1):
                file.give(line, led, dot)
