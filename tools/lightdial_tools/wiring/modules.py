"""Displays and the clock chip, with the level shifters and resistors on the way to them."""

from lightdial_tools.circuit.hookup import Hookup, Line

from . import chain
from .blocks import HELPER_FILL, LEFT, block
from .plan import Plan, Rail
from .sheet import EDGE, ROW, Point, Sheet

_SHIFTER_LEFT, _SHIFTER_RIGHT = 10.4, 14.0
_TITLE_ROOM = 2  # above a block, for up to three lines
_BUFFER_LEGS = (2, 3), (5, 6), (9, 8), (12, 11)  # each input of a 74AHCT125, and its output
_BUFFER_ENABLES = 1, 4, 10, 13


def draw(sheet: Sheet, plan: Plan) -> None:
    for part in plan.displays:
        if not part.addresses:
            _on_own_pins(sheet, plan, part)
            chain.draw(sheet, part)
    on_bus = [part for part in (plan.rtc, *plan.displays) if part and part.addresses]
    if on_bus:
        _i2c_bus(sheet, plan, on_bus)
    if not (plan.rtc or sheet.board.has_crystal):
        sheet.note("This board has no crystal. With no RTC it drifts over ten minutes a day.")


def _on_own_pins(sheet: Sheet, plan: Plan, part: Hookup) -> None:
    sheet.heading("Display")
    sheet.y += 0.4
    shifted = [line for line in part.lines if line.shifted and plan.source(part) is Rail.FIVE]
    y, inputs = sheet.y, {}
    for line in shifted:
        inputs[line.label], y = y, _line(sheet, line, y, _BUFFER_LEGS[shifted.index(line)])
    if shifted:
        sheet.parts["74AHCT125 level shifter"] += 1
        y = _shifter(sheet, "74AHCT125", sheet.y, y, {"14": plan.rail(part), "7": Rail.GROUND})
    for line in part.lines:
        if line not in shifted:
            inputs[line.label], y = y, _line(sheet, line, y)
    _part(sheet, plan, part, inputs)
    sheet.y = max(sheet.y, y)
    sheet.note(part.note)
    if shifted:
        unused = [leg for leg, _ in _BUFFER_LEGS[len(shifted) :]]
        legs = ", ".join(map(str, sorted([*_BUFFER_ENABLES, *unused])))
        sheet.note(
            f"On the 74AHCT125, also join these legs to GND: {legs}. Seen from above with the"
            " notch at the top, leg 1 is at the top left, and they count anticlockwise."
        )


def _line(sheet: Sheet, line: Line, y: float, legs: tuple[int, int] | None = None) -> float:
    """Draw one wire, by way of these legs of a shifter. Returns the y of the next."""
    start = sheet.pin(line.pin, y)
    if line.held is not None:
        sheet.hold((EDGE + 1, y), line.held)
    if legs:
        sheet.wire(start, (_SHIFTER_LEFT, y))
        _across_shifter(sheet, y, f"leg {legs[0]}", f"leg {legs[1]}")
        start = _SHIFTER_RIGHT, y
    if line.series_ohms:
        sheet.wire(start, (_SHIFTER_RIGHT, y))
        sheet.resistor((_SHIFTER_RIGHT, y), (LEFT, y), line.series_ohms)
    else:
        sheet.wire(start, (LEFT, y))
    return y + ROW * (1 if line.held is None else 2)


def _across_shifter(sheet: Sheet, y: float, low: str, high: str) -> None:
    sheet.text((_SHIFTER_LEFT + 0.15, y), low, "left")
    sheet.text((_SHIFTER_RIGHT - 0.15, y), high, "right")


def _shifter(sheet: Sheet, title: str, top: float, y: float, supplies: dict[str, Rail]) -> float:
    """Box in the rows from `top` to just above `y`, with power below. Returns the next free y."""
    width = _SHIFTER_RIGHT - _SHIFTER_LEFT
    sheet.box((_SHIFTER_LEFT, top - 1), (_SHIFTER_RIGHT, y), HELPER_FILL)
    sheet.text((_SHIFTER_LEFT + width / 2, top - 0.62), title)
    for place, (label, rail) in enumerate(supplies.items()):
        x = _SHIFTER_LEFT + 0.35 + (width - 0.7) * place / (len(supplies) - 1)
        sheet.text((x, y - 0.3), label)
        sheet.wire((x, y), (x, y + 0.3))
        sheet.tag((x, y + 0.3), rail, "below")
    return y + 1.5


def _i2c_bus(sheet: Sheet, plan: Plan, parts: list[Hookup]) -> None:
    """Parts on 3.3 V hang straight on the bus, and those on 5 V beyond one shifter."""
    sheet.heading("I2C bus")
    sheet.y += 0.4
    pins = plan.settings["I2C_SDA"], plan.settings["I2C_SCL"]
    ends = [sheet.pin(pin, sheet.y + row * ROW) for row, pin in enumerate(pins)]
    if plan.needs_pull_ups:
        _pull_ups(sheet, sheet.y)
    low = [part for part in parts if plan.source(part) is not Rail.FIVE]
    high = [part for part in parts if part not in low]
    for part in low:
        ends = _tap(sheet, ends, _SHIFTER_LEFT - 1, LEFT)
        _bus_part(sheet, plan, part)
    free_y = ends[0][1] + 4.3 * plan.needs_pull_ups
    if high:
        top = sheet.y
        _tap(sheet, ends, _SHIFTER_LEFT - 1, _SHIFTER_LEFT)
        ends = [(_SHIFTER_RIGHT, top + row * ROW) for row in range(2)]
        for channel, (_, y) in enumerate(ends, 1):
            _across_shifter(sheet, y, f"LV{channel}", f"HV{channel}")
        sheet.parts["I2C level shifter module (BSS138)"] += 1
        supplies = {"LV": Rail.LOGIC, "GND": Rail.GROUND, "HV": Rail.FIVE}
        free_y = _shifter(sheet, "I2C level shifter", top, top + 2 * ROW, supplies)
    for part in high:
        ends = _tap(sheet, ends, LEFT - 1, LEFT)
        _bus_part(sheet, plan, part)
    sheet.y = max(sheet.y - _TITLE_ROOM, free_y)
    for part in parts:
        if words := f"{'' if part is plan.rtc else _addressing(part)} {part.note}".strip():
            sheet.note(f"{part.title}: {words}")


def _addressing(part: Hookup) -> str:
    addresses = ", ".join(f"0x{address:02X}" for address in part.addresses)
    if len(part.addresses) == 1:
        return f"Set its address jumpers to {addresses}."
    return f"Wire them all alike. From the left, set their address jumpers to {addresses}."


def _pull_ups(sheet: Sheet, sda_y: float) -> None:
    """Both hang below SCL's row."""
    sheet.hold((EDGE + 0.5, sda_y), True, rows=3.5)
    sheet.hold((EDGE + 1, sda_y + ROW), True)


def _tap(sheet: Sheet, ends: list[Point], trunk_x: float, to_x: float) -> list[Point]:
    """Bring SDA and SCL from `ends` down to the free rows, and across. Returns the new ends."""
    taps = []
    for row, end in enumerate(ends):
        x, y = trunk_x - 0.6 * row, sheet.y + row * ROW
        if end[1] != y:
            sheet.dot((x, end[1]))
        sheet.wire(end, (x, end[1]), (x, y), (to_x, y))
        taps.append((x, y))
    return taps


def _bus_part(sheet: Sheet, plan: Plan, part: Hookup) -> None:
    inputs = {"SDA": sheet.y, "SCL": sheet.y + ROW}
    _part(sheet, plan, part, inputs)
    sheet.y += _TITLE_ROOM


def _part(sheet: Sheet, plan: Plan, part: Hookup, inputs: dict[str, float]) -> None:
    copies = len(part.addresses) or 1
    sheet.parts.update({part.title: copies, **part.extras})
    supplies = {part.power_label: plan.rail(part), "GND": Rail.GROUND}
    if part.logic_label:
        supplies[part.logic_label] = Rail.LOGIC
    if part is plan.rtc and plan.alarm_label:
        supplies[plan.alarm_label] = Rail.WAKE
    title = part.title if copies == 1 else f"{part.title}, {copies} of them"
    # Behind a switch, a large capacitor's surge would reset the board.
    block(sheet, title, inputs, supplies, 0 if part in plan.gated else part.microfarads)
