"""Works out the map of strip digits, from their keys or their file."""

from micropython import const

from ..strip import MOST_LEDS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

_SEGMENTS = const("abcdefg")


def lay_out(
    digits: int,
    segment_leds: int,
    colon_leds: int,
    segments: str,
    is_reversed: bool,
    file_name: str | None,
) -> tuple[int, Iterable[int]]:
    """How many digits there are, and their map. Raises OverflowError for too many LEDs."""
    if file_name:
        from .segment_file import read

        if found := read(file_name):
            return found
    if digits * len(_SEGMENTS) * segment_leds + (digits // 2 - 1) * colon_leds > MOST_LEDS:
        raise OverflowError(f"STRIPDIGITS_SEGMENT_LEDS can add up to {MOST_LEDS} LEDs at most.")

    def dots() -> Iterator[int]:
        for count in range(digits):
            digit = digits - 1 - count if is_reversed else count
            if count in (2, 4):
                yield from [digits * len(_SEGMENTS) + (digit - 1) // 2] * colon_leds
            for letter in segments:
                yield from [digit * len(_SEGMENTS) + _SEGMENTS.index(letter)] * segment_leds

    return digits, dots()
