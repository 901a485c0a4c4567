"""Reads a NEOPIXEL_COUNT such as "60+24+12", and the keys that then have a value for each ring."""

from micropython import const

from .scalars import boolean, integer

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .draft import Draft

_COUNT = const("NEOPIXEL_COUNT")
_TOP = const("NEOPIXEL_TOP")
_CLOCKWISE = const("NEOPIXEL_CLOCKWISE")
_MOST_LEDS = const(360)
_MOST_RINGS = const(12)


def read_rings(draft: Draft) -> None:
    """Make a list of each of those keys, if there are several rings."""
    counts = _items(draft, _COUNT, integer)
    if not (1 < len(counts) <= _MOST_RINGS and min(counts) > 0 and sum(counts) <= _MOST_LEDS):
        if "+" in _loose_text(draft, _COUNT)[1:]:
            cure = f'up to {_MOST_RINGS} rings such as "60+24+12", of {_MOST_LEDS} LEDs in all'
            _refuse(draft, _COUNT, cure)
        return
    _settle(draft, _COUNT, counts)

    tops = _items(draft, _TOP, integer)
    if len(tops) == 1 and 0 <= tops[0] < counts[0]:  # they are all turned as far as the first
        tops = [round(tops[0] * count / counts[0]) % count for count in counts]
    if len(tops) != len(counts) or not all(0 <= top < count for top, count in zip(tops, counts)):
        _refuse(draft, _TOP, "a number for each ring, from 0 to less than its count")
        tops = [0] * len(counts)
    _settle(draft, _TOP, tops)

    ways = _items(draft, _CLOCKWISE, boolean)
    if len(ways) not in (1, len(counts)):
        _refuse(draft, _CLOCKWISE, "true or false, or one of them for each ring")
        ways = [True]
    _settle(draft, _CLOCKWISE, ways * (len(counts) // len(ways)))


def _loose_text(draft: Draft, key: str) -> str:
    return "".join([text for row, text in draft.loose_rows if row.split()[0] == key])


def _items(draft: Draft, key: str, convert: Callable[[str], int]) -> list[int]:
    """None at all, if any cannot be read."""
    text = _loose_text(draft, key)
    try:
        items = text.replace("+", ",").split(",")
        return [convert(item.strip()) for item in items] if text else [draft.get(key)]
    except (OverflowError, ValueError):
        return []


def _refuse(draft: Draft, key: str, cure: str) -> None:
    draft.complain(key, f'{key} cannot be "{draft.entry(key)[1]}". Try {cure}.')
    _settle(draft, key, draft.get(key))


def _settle(draft: Draft, key: str, value: object) -> None:
    """Give a key its value, and keep it from the steps that follow."""
    draft.values[key] = value
    draft.loose_rows = [each for each in draft.loose_rows if each[0].split()[0] != key]
