"""Choices, truth values and numbers as people write them: in other words, or with units."""

from micropython import const

from .scalars import boolean, decimal, integer
from .words import look_up, squeeze

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft
    from .tables import Tables


def read_loose_values(draft: Draft) -> None:
    """Read the draft's `loose_rows`."""
    while draft.loose_rows:
        draft.tidy()
        row, text = draft.loose_rows.pop(0)
        key, kind, _, *limits = row.split()
        if key == "NEOPIXEL_COUNT" and "+" in text[1:]:  # which the full clock has read by now
            draft.complain(key, "several rings need an RP2040 or larger. Give one count.")
            text = text.split("+")[0]
        items = []
        try:
            for item in text.replace(",", " ").split() if kind == "ints" else [text]:
                items.append(_convert(draft.tables, key, kind, item, limits))
        except (OverflowError, ValueError):
            draft.refused.append((row, item))
            continue
        if items:
            draft.values[key] = items if kind == "ints" else items[0]


def _convert(tables: Tables, key: str, kind: str, text: str, limits: list[str]) -> object:
    """One item's value. Raises ValueError or OverflowError for text that has none."""
    topic = key.split("_")[-1]  # where words.txt has its units, and other words for its choices
    if kind == "bool":
        return boolean(text)
    if kind == "choice":
        name = _choice(look_up(tables, topic, text) or text, limits)
        return int(name) if name.isdigit() else name
    value = _number(tables, topic, text.replace(" ", "").upper(), kind == "float")
    if not int(limits[0], 0) <= value <= int(limits[1], 0):
        raise ValueError
    return value


def _choice(text: str, names: list[str]) -> str:
    for name in names:
        if squeeze(name) == squeeze(text):
            return name
    raise ValueError


def _number(tables: Tables, topic: str, text: str, is_float: bool) -> float:
    """A number, perhaps with a unit or a decimal comma. A brightness may be a share of full."""
    if text[:2] in ("0X", "0O", "0B"):
        return integer(text)
    digits = text.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ%")
    unit = text[len(digits) :]
    factor = look_up(tables, topic, unit) if unit else "1"
    value = decimal(digits) * integer(factor)
    if is_float:
        return value
    parts = digits.replace(",", ".").split(".")
    if len(parts) == 2 and topic == "BRIGHTNESS" and not unit and 0 < value <= 1:
        return max(round(value * 100), 1)
    if len(parts) == 2 and len(parts[1]) == 3 and factor == "1":  # "1,000"
        value *= 1000
    if abs(value - round(value)) > 0.01:
        raise ValueError
    return round(value)
