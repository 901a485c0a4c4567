"""Gives each key its value, if that is written in its proper form, or else its default."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .draft import Draft

_NOTHING = const(",,none,no,off,false,never,")
_NO_DEFAULT = (b"-", b"face")
_READ_ALREADY = (b"displays", b"faces", b"zones")
_EIO = const(5)


def convert_all(draft: Draft) -> None:
    """Pins, and values in other forms, are left for later steps."""
    for name in draft.types:
        _convert_table(draft, "displays/" + name)
    _convert_table(draft, "settings")
    if not draft.get("HOURS"):  # the table is empty
        raise OSError(_EIO, "keys.txt")


def add_defaults(draft: Draft, rows: Iterable[list[str]]) -> None:
    """Give the keys that a SAMD21 refuses their defaults after all."""
    is_refused = False
    for row in rows:
        if row[0] == "not":
            is_refused = True
        elif is_refused and row[2] not in ("-", "face"):
            draft.values[row[0]] = _proper(draft, row, row[2])


def _convert_table(draft: Draft, folder: str) -> None:
    is_available = True
    for line in draft.tables.lines(folder + "/keys.txt"):
        words = line.split(None, 3)
        if words[0].islower():
            if line.startswith(b"not on SAMD21"):
                is_available = not draft.lean
        elif words[1] not in _READ_ALREADY:
            number, text = draft.entry(str(words[0], "utf-8"))
            if number or words[2] not in _NO_DEFAULT:
                draft.tidy()
                row = str(line, "utf-8").split()
                text = _to_read(draft, row, text, is_available) if number else None
                if not is_available:  # a SAMD21 keeps not even a default for a key that it refuses
                    row[2] = "-"
                _set(draft, row, text)
                if number and row[2] == "face":
                    draft.face_keys += " " + row[0]


def _set(draft: Draft, row: list[str], text: str | None) -> None:
    key, kind, default = row[:3]
    value: object = None
    if kind.startswith("pin"):
        value = text
        if text is not None or default != "-":
            draft.pin_rows.append(" ".join(row))
    elif text is not None:
        value = _proper(draft, row, text)
        if value is None:
            rows = draft.color_rows if kind == "color" else draft.loose_rows
            rows = draft.time_rows if kind in ("hours", "alarms") else rows
            rows.append((" ".join(row), text))
        elif draft.lean and kind != "float" and draft.get(key) == value:
            return  # its text will do
    if value is None and default not in ("-", "face") and not kind.startswith("pin"):
        value = _proper(draft, row, default)
    if value is None or draft.lean or kind.startswith("pin"):
        draft.forget(key, False)
    if value is not None:
        draft.values[key] = value


def _to_read(draft: Draft, row: list[str], text: str | None, is_available: bool) -> str | None:
    """A written key's text. None if the key is switched off, does not apply or is refused."""
    key, kind, default = row[:3]
    if key.startswith("BATTERY_") and not draft.entry("BATTERY_PIN")[0]:
        return None
    is_nothing = text is not None and "," + text.strip().lower() + "," in _NOTHING
    if not is_available:
        if not is_nothing and text != default:
            draft.refused.append((key + " unavailable -", ""))
    elif text is None:
        draft.refused.append((" ".join(row[:3]), None))
    elif kind in ("text", "texts"):
        return text or None
    elif is_nothing and kind == "pins" and default != "-":
        return ""
    elif not is_nothing or default != "-" or kind == "choice":
        return text.strip()
    return None


def _proper(draft: Draft, row: list[str], text: str) -> object:
    """The value of text that is written as keys.txt would write it, or None."""
    kind = row[1]
    if kind == "choice" and text in row[3:]:
        return int(text) if text.isdigit() else text
    if kind == "bool" and text in ("true", "false"):
        return text == "true"
    if kind == "text":
        return text
    if kind == "texts":
        return [item.strip() for item in text.split(",")]
    if kind == "ints":
        numbers = [_number(row, item.strip()) for item in text.split(",")]
        return None if None in numbers else numbers
    return _number(row, text)


def _number(row: list[str], text: str) -> float | None:
    is_hex = text.startswith("0x") and len(text) > 2 and not text[2:].strip("0123456789ABCDEF")
    if len(text) > 8 or not (is_hex or text.isdigit()):
        return None
    value = int(text, 16 if is_hex else 10)
    if row[1] == "color":
        return value if is_hex else None
    if row[1] in ("int", "ints", "float") and int(row[3], 0) <= value <= int(row[4], 0):
        return float(value) if row[1] == "float" else value
    return None
