"""Turns pin names into the board's pins, and sees that no pin has two jobs."""

import board
from microcontroller import Pin
from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def apply(values: dict[str, Any], lines: dict[str, int], table: Iterable[list[str]]) -> None:
    """Replace names by pins. A key that cannot have its own gets the default's, or else goes."""
    taken: list[tuple[Pin, str]] = []
    for row in table:
        key, kind, default = row[:3]
        if kind[:3] != "pin" or key not in values:
            continue
        names = values.pop(key)
        # The Tiny Colour Watch's button and power gate are one pin, which only ever pulls low.
        shares = "BUTTONS" if key == "POWER_PIN" and values["POWER_ON"] == "low" else ""
        others = [entry for entry in taken if entry[1] != shares]
        pins, fault = _find(row, names if kind == "pins" else [names], others)
        if fault:
            line = lines.get(key) or lines.get(fault[3])
            call("console", "say_at", line, fault[0], key, fault[1], fault[2])
            pins, fault = _find(row, default.split(","), others)
        if not fault:
            taken += [(pin, key) for pin in pins]
            values[key] = pins if kind == "pins" else pins[0]


def _find(
    row: list[str], names: list[str], taken: list[tuple[Pin, str]]
) -> tuple[list[Pin], tuple[str, str, str, str] | None]:
    """The pins, or a fault: its message, two things to put in that, and any other key at fault."""
    if [name.lower() for name in names] == ["none"] and row[3:4] == ["0"]:
        names = []
    if row[3:] and not int(row[3]) <= len(names) <= int(row[4]):
        return [], ("pin-count-is-wrong", "at most" if row[3] == "0" else "exactly", row[4], "")
    pins: list[Pin] = []
    for name in names:
        pin = _pin(name)
        if not pin:
            return [], ("pin-is-missing", name.split("|")[-1], _nearest(name), "")
        for other, key in taken + [(other, row[0]) for other in pins]:
            if other is pin:
                return [], ("pin-named-twice", name.split("|")[0], key, key)
        pins.append(pin)
    return pins, None


def _pin(text: str) -> Pin | None:
    """Takes "GP4", "board.gp4", a bare number, or alternatives such as "SDA|GP4"."""
    text = text.upper().split("BOARD.")[-1]
    for name in ("GP" + text, "D" + text) if text.isdigit() else text.split("|"):
        pin = getattr(board, name[:40], None)
        if isinstance(pin, Pin):
            return pin
    return None


def _nearest(text: str) -> str:
    try:
        names = (name for name in dir(board) if isinstance(getattr(board, name), Pin))
        return call("spelling", "nearest", text, names)  # type: ignore[no-any-return]
    except MemoryError:  # a hint is not worth the clock
        return "listed by dir(board)"
