"""Buttons, sensors and the buzzer."""

from schemdraw import elements

from lightdial_tools.circuit.buttons import LADDER_PULL_UP_OHMS, LADDER_SW2_OHMS

from .plan import Plan, Rail
from .sheet import EDGE, Point, Sheet

BASE_OHMS = 1_000
_LIGHT_OHMS = _DIVIDER_OHMS = 47_000
_PIEZO_OHMS = 330  # keeps the pin to 10 mA, even if the buzzer turns out to be a coil
_NAMES = {1: ["main"], 2: ["next", "main"], 3: ["previous", "main", "next"]}


def draw(sheet: Sheet, plan: Plan) -> None:
    settings = plan.settings
    if "BUTTON_LADDER" in settings:
        _ladder(sheet, plan)
    elif pins := [pin for pin in settings.get("BUTTONS", ()) if not is_shared(plan, pin)]:
        sheet.heading("Buttons" if pins[1:] else "Button")
        for pin in pins:
            sheet.y = button(sheet, plan, pin, sheet.pin(pin, sheet.y))
        sheet.y -= 0.6
    if "LIGHT_PIN" in settings:
        _light_sensor(sheet, settings["LIGHT_PIN"], bool(settings.get("LIGHT_REVERSED")))
    if "BATTERY_PIN" in settings:
        _battery_sensor(sheet, plan)
    if "BUZZER_PIN" in settings:
        sheet.heading("Buzzer")
        buzzer = _active_buzzer if settings.get("BUZZER") == "active" else _passive_buzzer
        is_module = settings.get("BUZZER_ON") == "low"
        (_buzzer_module if is_module else buzzer)(sheet, settings["BUZZER_PIN"])


def is_shared(plan: Plan, pin: str) -> bool:
    """Whether this pin has both a button and the LEDs' switch, which then draws the button."""
    settings = plan.settings
    is_button = pin in settings.get("BUTTONS", ()) and "BUTTON_LADDER" not in settings
    return is_button and bool(plan.gated) and pin == settings["POWER_PIN"]


def button(sheet: Sheet, plan: Plan, pin: str, start: Point) -> float:
    """Draw the button of this pin to the right of `start`. Returns the next free y."""
    pins = plan.settings["BUTTONS"]
    place = pins.index(pin)
    return _switch(sheet, start, _NAMES[len(pins)][place], wakes=plan.has_latch and place == 0)


def _switch(sheet: Sheet, start: Point, name: str, wakes: bool) -> float:
    y = start[1]
    joint, end = (12, y), (15, y)
    if wakes:  # The diodes keep the cell from the pin, and the dead board from the latch.
        sheet.wire(start, (9.5, y))
        sheet.diode((9.5, y), joint)
        sheet.tag((9.5, y + 1.4), Rail.WAKE, "left")
        sheet.diode((9.5, y + 1.4), (12, y + 1.4))
        sheet.wire((12, y + 1.4), joint)
        sheet.dot(joint)
    else:
        sheet.wire(start, joint)
    sheet.part(elements.Button(), joint, end, "", "push button")
    sheet.text((13.5, y - 0.8), name)
    sheet.tag(end, Rail.GROUND)
    return y + (3 if wakes else 1.5)


def _ladder(sheet: Sheet, plan: Plan) -> None:
    sheet.heading("Two buttons on one pin")
    top = sheet.y
    y = _switch(sheet, sheet.pin(plan.settings["BUTTON_LADDER"], top), "next (SW1)", plan.has_latch)
    sheet.dot((EDGE + 1, top))
    sheet.wire((EDGE + 1, top), (EDGE + 1, y), (9.5, y))
    sheet.resistor((9.5, y), (12, y), LADDER_SW2_OHMS)
    _switch(sheet, (12, y), "main (SW2)", wakes=False)
    sheet.hold((EDGE + 1, y), True, LADDER_PULL_UP_OHMS)
    sheet.y = y + 1.9


def _light_sensor(sheet: Sheet, pin: str, is_reversed: bool) -> None:
    sheet.heading("Light sensor")
    y = sheet.y
    sheet.wire(sheet.pin(pin, y), (12, y))
    sheet.part(elements.PhotoresistorIEC(), (12, y), (15, y), "", "light-dependent resistor")
    sheet.text((13.5, y + 0.65), "light-dependent resistor")
    sheet.tag((15, y), Rail.GROUND if is_reversed else Rail.LOGIC)
    sheet.hold((EDGE + 1, y), is_reversed, _LIGHT_OHMS)
    sheet.y += 1.9


def _battery_sensor(sheet: Sheet, plan: Plan) -> None:
    sheet.heading("Battery gauge")
    settings, y = plan.settings, sheet.y
    start = sheet.pin(settings["BATTERY_PIN"], y)
    if upper_ohms := _DIVIDER_OHMS * (settings["BATTERY_DIVIDER"] - 1):
        sheet.hold((EDGE + 1, y), False, _DIVIDER_OHMS)
        sheet.wire(start, (9.5, y))
        sheet.resistor((9.5, y), start := (12, y), upper_ohms)
    if settings["BATTERY_DROP_MV"]:
        sheet.wire(start, (12, y))
        sheet.diode((15, y), (12, y), "BAT85")
    else:
        sheet.wire(start, (15, y))
    sheet.tag((15, y), plan.cell_rail)
    sheet.y += 2
    if settings.get("BATTERY_FULL_MV", 0) / settings["BATTERY_DIVIDER"] > 3300:
        sheet.note(
            "Do not build this: a full battery puts over 3.3 V on the pin. Raise BATTERY_DIVIDER."
        )


def _passive_buzzer(sheet: Sheet, pin: str) -> None:
    y = sheet.y
    sheet.wire(sheet.pin(pin, y), (9.5, y))
    sheet.resistor((9.5, y), (12, y), _PIEZO_OHMS)
    sheet.part(elements.Source(), (12, y), (15, y), "", "passive piezo buzzer")
    sheet.text((13.5, y), "♪", size=16)
    sheet.text((13.5, y - 0.85), "passive buzzer")
    sheet.tag((15, y), Rail.GROUND)
    sheet.y += 1


def _active_buzzer(sheet: Sheet, pin: str) -> None:
    y = sheet.y + 0.7
    x, top = transistor_stage(sheet, pin, y)
    sheet.wire((x, top), (15, top))
    sheet.part(elements.Source(), (15, top), (18, top), "", "active buzzer for 3 V")
    sheet.text((16.5, top), "♪", size=16)
    sheet.text((16.5, top - 0.85), "active buzzer")
    sheet.text((17.3, top - 0.3), "+")
    sheet.wire((15, top), (15, top + 1.6))
    sheet.diode((15, top + 1.6), (18, top + 1.6))
    sheet.wire((18, top + 1.6), (18, top), (19, top))
    sheet.dot((15, top))
    sheet.dot((18, top))
    sheet.tag((19, top), Rail.LOGIC)
    sheet.y = y + 2


def _buzzer_module(sheet: Sheet, pin: str) -> None:
    """One with its own transistor, which conducts while the pin is low."""
    y = sheet.y + 0.7
    sheet.wire(sheet.pin(pin, y), (15, y))
    sheet.hold((EDGE + 1, y), True)
    sheet.part(elements.Source(), (15, y), (18, y), "", "buzzer module for 3 V, low-level trigger")
    sheet.text((16.5, y), "♪", size=16)
    sheet.text((16.5, y + 1.1), "module: I/O, VCC, and GND to ground")
    sheet.wire((18, y), (19, y))
    sheet.tag((19, y), Rail.LOGIC)
    sheet.y = y + 2


def transistor_stage(sheet: Sheet, pin: str, y: float) -> Point:
    """An NPN that conducts while the pin is high, and is held off. Returns its collector."""
    sheet.wire(sheet.pin(pin, y), (9, y))
    sheet.hold((EDGE + 1, y), False)
    sheet.resistor((9, y), (11.5, y), BASE_OHMS)
    return sheet.npn((11.5, y))
