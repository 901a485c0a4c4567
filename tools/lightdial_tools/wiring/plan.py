"""Which parts a clock has, and which supply feeds each."""

import math
import re
from enum import Enum

from lightdial_tools import drive
from lightdial_tools.circuit import RTC_CHIPS, displays
from lightdial_tools.circuit.hookup import Hookup, Power
from lightdial_tools.circuit.latch import has_latch
from lightdial_tools.circuit.pins import Settings

BOARD_MA = 100  # allowed for the board, with its radio, and the small parts


class Rail(Enum):
    """A connection that is drawn as tags of one name, in place of a wire."""

    GROUND = "GND"
    LOGIC = "3.3 V"
    FIVE = "5 V"
    CELL = "Cell +"
    LATCHED = "Latched +"  # the cell, after the latch
    BOARD = "Board +"  # the board's own input: the cell after a diode, or USB
    LEDS = "LED +"  # after POWER_PIN's switch
    WAKE = "Wake"  # low sets the latch


# The cell to buy, and a warning for the chips whose common modules try to charge it.
_ANY_CELL = "coin cell, to fit the RTC module", ""
_CELLS = {
    "ds1307": (
        "LIR2032 rechargeable cell, if the module charges it, as the common one does",
        "The common module charges its cell, so it needs an LIR2032. A CR2032 there can burst.",
    ),
    "ds3231": (
        _ANY_CELL[0],
        "Keep it on 3.3 V. On 5 V the common module charges its cell, and a CR2032 can burst.",
    ),
}
_RTCS = {
    "ds1307": ("DS1307 RTC module", Power.FIVE_VOLTS, ""),
    "ds1337": ("DS1337 RTC chip", Power.LOGIC, "INTA"),
    "ds3231": ("DS3231 RTC module", Power.LOGIC, "SQW"),
    "pcf8523": ("PCF8523 RTC module", Power.LOGIC, "SQW"),
    "pcf8563": ("PCF8563 RTC module", Power.LOGIC, "INT"),
}


class Plan:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.has_latch = has_latch(settings)
        saves_power = "POWER_PIN" in settings and bool(settings.get("SLEEP_AFTER"))
        self.has_cell = self.has_latch or saves_power or "BATTERY_PIN" in settings
        names = dict.fromkeys(settings["DISPLAY"])
        self.displays = [displays.find(name).hookup(settings) for name in names]
        self._limits_ma = [self._limit_ma(name) for name in names]
        self.gated = [part for part in self.displays if part.gated and "POWER_PIN" in settings]

        self.rtc: Hookup | None = None
        self.alarm_label = ""  # the RTC's pin that sets the latch
        self.rtc_is_bare = False  # with no module round it, so no cell and no pull-ups
        if (name := settings.get("RTC", "auto")) != "none":
            self._fit_rtc("ds3231" if name == "auto" else name)

    def _fit_rtc(self, name: str) -> None:
        title, power, alarm_label = _RTCS[name]
        self.rtc_is_bare = not RTC_CHIPS[name].HAS_BACKUP
        cell, warning = _CELLS.get(name, _ANY_CELL)
        extras, note = {cell: 1}, ""
        if self.has_latch and alarm_label:
            self.alarm_label = alarm_label
            note = (
                f"Remove any pull-up resistor that the module has on {alarm_label}. It may be in"
                " one pack with those of SDA and SCL, which the two resistors here replace."
            )
        elif self.has_latch:
            note = "This chip has no alarm, so only the button can turn the clock on."
        if self.rtc_is_bare:
            extras, note = {"32.768 kHz crystal, 6 pF": 1}, "The crystal goes between X1 and X2."
        addresses = [RTC_CHIPS[name].ADDRESS]
        note = f"{note} {warning}".strip()
        self.rtc = Hookup(title, power, addresses=addresses, note=note, extras=extras)

    @property
    def needs_pull_ups(self) -> bool:
        """On SDA and SCL: a bare chip has none, and a module may lose its own to the latch."""
        return self.rtc_is_bare or bool(self.alarm_label)

    @property
    def cell_rail(self) -> Rail:
        """The cell's voltage, where it is there only while the board is on."""
        return Rail.LATCHED if self.has_latch else Rail.CELL

    @property
    def gate_source(self) -> Rail:
        """What POWER_PIN switches. A pin can turn a MOSFET off by itself only at its own 3.3 V."""
        if self.settings["POWER_ON"] == "low":
            return Rail.LOGIC
        needs_five = any(part.power is Power.FIVE_VOLTS for part in self.gated)
        return Rail.BOARD if self.has_cell and not needs_five else Rail.FIVE

    def source(self, part: Hookup) -> Rail:
        """Where the part's power comes from, before any switch."""
        if part in self.gated:
            return self.gate_source
        if part is self.rtc and self.rtc_is_bare and self.has_latch:
            return Rail.CELL
        if part.power is Power.LOGIC:
            return Rail.LOGIC
        return Rail.BOARD if self.has_cell and part.power is Power.FIVE_VOLTS_OR_CELL else Rail.FIVE

    def rail(self, part: Hookup) -> Rail:
        return Rail.LEDS if part in self.gated else self.source(part)

    def most_ma(self, parts: list[Hookup]) -> float:
        """The most that these displays draw, each under its current limit."""
        return sum(
            part.dark_ma + min(part.full_ma, limit_ma)
            for part, limit_ma in zip(self.displays, self._limits_ma, strict=True)
            if part in parts
        )

    def _limit_ma(self, name: str) -> float:
        """These displays' share of CURRENT_LIMIT_MA, or else the limit in their keys.txt."""
        names = self.settings["DISPLAY"]
        if "CURRENT_LIMIT_MA" in self.settings:
            return float(self.settings["CURRENT_LIMIT_MA"] * names.count(name) / len(names))
        keys = drive.ROOT / drive.PACKAGE / "displays" / name / "keys.txt"
        own = re.search(r"(?m)^limit_ma +(\d+)", keys.read_text(encoding="utf-8"))
        return int(own[1]) * names.count(name) if own else math.inf
