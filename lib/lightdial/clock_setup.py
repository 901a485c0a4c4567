"""Finds the time at start-up, and never writes it."""

from micropython import const
from rtc import RTC

from . import borrow, call
from .bus import Bus
from .clock import Clock, day_number, keep_time

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts

_FIRST_YEAR = const(2025)  # the board's own clock starts at 2000 or 2020


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Make the bus and the clock, with the time still unknown."""
    if "I2C_SDA" in settings and "I2C_SCL" in settings:
        parts.bus = Bus()
        parts.bus.scl, parts.bus.sda, parts.bus.i2c = settings["I2C_SCL"], settings["I2C_SDA"], None
    saved = call("journal", "load")
    clock = parts.clock = Clock()
    clock.set(0, 0, False)
    clock.chip = settings["RTC"] if parts.bus else "none"
    clock.ready = clock.unsaved = False
    clock.watch = None
    clock.fixed = "TRIM_PPM" in settings
    clock.trim_ppm = settings.get("TRIM_PPM", saved["trim_centippm"] / 100)
    clock.trim_from = saved["trim_from"]
    if clock.chip != "none":
        parts.tasks.append(keep_time(parts))
    if saved["restarts"]:
        parts.tasks.append(borrow("brownout").forgive())


def finish(parts: Parts, settings: dict[str, Any]) -> None:
    """If the chip gave no time, ask the board's own clock, which survives a reload."""
    clock = parts.clock
    year, month, day, hour, minute, second = RTC().datetime[:6]
    if not clock.known and year >= _FIRST_YEAR:
        ms = (hour * 3600 + minute * 60 + second) * 1000
        call("rtc_poll", "correct", clock, day_number(year, month, day), ms, 0)
    if not clock.known and settings["RTC"] == "none":
        call("console", "say", "time-is-not-set")
    if clock.known and clock.trim_ppm and not clock.trim_from:  # something else set the RTC
        clock.trim_from = clock.day * 1440 + clock.ms // 60_000
        call("journal", "save", {"trim_from": clock.trim_from})
