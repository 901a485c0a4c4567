"""Turns pin names into the board's pins, and sees that no pin has two jobs."""

import board
from microcontroller import Pin
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

    Taken = list[tuple[Pin, str]]  # each with its key
    Fault = tuple[str, str | None]  # a sentence, and the name in it that the board lacks, if any


def assign(draft: Draft) -> None:
    """Pins that were written come first. Any other key gets its default's, or else has no value."""
    taken: Taken = []
    waiting = []
    for place, text in enumerate(draft.pin_rows):
        draft.tidy()
        row = text.split()
        key = row[0]
        names = draft.values.pop(key, None)
        if not _is_wanted(draft, key):
            continue
        fault = None
        if names is not None:
            fault = _take(draft, row, _split(names) if row[1] == "pins" else [names], taken)
        if key not in draft.values:
            # Those with the least choice go first, so that others do not take their pins.
            waiting.append((row[2].count("|"), place, fault))
    for _, place, fault in sorted(waiting):
        _fall_back(draft, draft.pin_rows[place].split(), fault, taken)
    draft.pin_rows.clear()


def explain_misplaced(draft: Draft) -> None:
    """Take out of the draft's `refused` each pin that was given to the key beside a pin's key."""
    for row, text in draft.refused[:]:
        key, kind = row.split()[:2]
        right = key.split("_")[0] + "_PIN"
        if kind == "choice" and text and _pin(text) and _is_a_key(draft, right):
            draft.refused.remove((row, text))
            draft.complain(key, f'{key} takes no pin. Write {right} = "{text}".')


def _is_a_key(draft: Draft, key: str) -> bool:
    return any(row[0] == key for row in draft.tables.rows("settings/keys.txt", key))


def _split(text: str) -> list[str]:
    names: list[str] = []
    for word in text.replace(",", " ").split():
        if names and word.isdigit() and names[-1].upper() in ("GP", "GPIO", "IO", "D", "A"):
            names[-1] += word
        else:
            names.append(word)
    return names


def _is_wanted(draft: Draft, key: str) -> bool:
    if key.startswith("I2C_"):
        has_display = any("i2c" in kind["needs"] for kind in draft.types.values())
        return has_display or draft.get("RTC") != "none"
    return key != "BUTTONS" or "BUTTON_LADDER" not in draft.values


def _fall_back(draft: Draft, row: list[str], fault: Fault | None, taken: Taken) -> None:
    """Use the default, and report any `fault` in what was written."""
    key, _, default = row[:3]
    names = default.split(",")
    for index, choices in enumerate(names):
        names[index] = _first_free(draft, key, choices, taken)
    second_fault = None if default == "-" else _take(draft, row, names, taken)
    if fault:
        ending = f" Until then it is {', '.join(names)}." if key in draft.values else ""
        draft.complain(key, _with_hint(fault, ending))
    elif second_fault:  # the line at fault is that of the key which has the pin
        line = draft.entry(_holder(draft, key, _pin(names[0]), taken) or key)[0]
        draft.say(line, _with_hint(second_fault, ""))


def _first_free(draft: Draft, key: str, choices: str, taken: Taken) -> str:
    """Of "A|B|C", the first that is free, or else the first that the board has, or the first."""
    present = ""
    for name in choices.split("|"):
        if hasattr(board, name):
            if not _holder(draft, key, _pin(name), taken):
                return name
            present = present or name
    return present or choices.split("|")[0]


def _take(draft: Draft, row: list[str], names: list[str], taken: Taken) -> Fault | None:
    """Give a key these pins, or return what is wrong with them."""
    key, kind, _, *counts = row
    if counts and not int(counts[0]) <= len(names) <= int(counts[1]):
        return f"{key} takes {'at most' if counts[0] == '0' else 'exactly'} {counts[1]} pins.", None
    pins: list[Pin] = []
    for name in names:
        pin = _pin(name)
        if not pin:
            return f"{key} names {name}, which this board lacks.", name
        holder = key if pin in pins else _holder(draft, key, pin, taken)
        if holder:
            return f"{key} names {name}, which {holder} has too. Give each a pin of its own.", None
        pins.append(pin)
    taken += [(pin, key) for pin in pins]
    draft.values[key] = pins if kind == "pins" else pins[0]
    return None


def _holder(draft: Draft, key: str, pin: Pin | None, taken: Taken) -> str:
    """The other key that has a pin, or ""."""
    # The Tiny Colour Watch's button and power gate are one pin, which only ever pulls low.
    sharing = ("BUTTONS", "POWER_PIN") if draft.get("POWER_ON") == "low" else ()
    for other, holder in taken:
        if other is pin and not (key in sharing and holder in sharing):
            return holder
    return ""


def _pin(text: str) -> Pin | None:
    """Takes "GP4", "board.gp4", "GPIO 04" or a bare number."""
    pin = getattr(board, text[:40], None)
    if isinstance(pin, Pin):
        return pin
    text = text[:40].upper().replace(" ", "").split("BOARD.")[-1]
    letters = text.rstrip("0123456789")
    number = text[len(letters) :].lstrip("0") or "0"
    prefixes = {"": "GP D IO", "GPIO": "GPIO GP IO"}.get(letters, letters).split()
    for name in [text] + [prefix + number for prefix in prefixes if letters != text]:
        pin = getattr(board, name, None)
        if isinstance(pin, Pin):
            return pin
    return None


def _with_hint(fault: Fault, ending: str) -> str:
    """The hint is the board's pins that start with the same letter, or else all of them.

    It is long, so it is made only when it is to be printed.
    """
    text, lacked = fault
    if lacked is None:
        return text + ending
    try:
        names = [name for name in dir(board) if isinstance(getattr(board, name), Pin)]
        alike = [name for name in names if name[0] == lacked[:1].upper()]
        return f"{text} Try one of {' '.join(alike or names)}.{ending}"
    except MemoryError:  # a hint is not worth the clock
        return f"{text} Try one that dir(board) lists.{ending}"
