"""One whole clock, wired the way its settings say."""

import itertools

from . import rtc as clock_chip
from .buttons import share_of_supply, wire_buttons
from .dotstar import DotStarRing
from .hdsp import CounterHdsp, DirectHdsp, Hdsp
from .ht16k33 import HT16K33, MatrixPanel
from .i2c import Bus, Chip
from .matz import MatzModule
from .pins import Clock, Drive, Pins, Settings, Violations
from .ring60 import Ring60
from .scan import ScannedDisplay
from .snapshot import Snapshot
from .supply import Supply

Display = DotStarRing | MatrixPanel | MatzModule | ScannedDisplay
SUPPLY_MV = 3300


class Circuit:
    """`settings` are the board's checked settings, with pins as names such as "GP18"."""

    def __init__(
        self,
        settings: Settings,
        now_ns: Clock,
        rtc: clock_chip.Rtc | None = None,
        led_pin: str = "GP25",
    ) -> None:
        self.settings = settings
        self.rtc = rtc
        self.light = 0.5  # on the sensor, from 0 to 1
        self.battery_mv = 3900
        self.bounce_ms = 0.0  # how long each button's contacts chatter
        self._now_ns = now_ns
        self._led_pin = led_pin
        self._pins = Pins()
        self._violations = Violations()

        self.buttons = wire_buttons(settings, now_ns)
        if "BUTTON_LADDER" in settings:
            self._pins.pull(settings["BUTTON_LADDER"], True)
        self._button_pins = {button.pin for button in self.buttons}

        self._supply = Supply(gated="POWER_PIN" in settings)
        if "POWER_PIN" in settings:
            self._pins.pull(settings["POWER_PIN"], settings["POWER_ON"] == "low")
            self._pins.watch(settings["POWER_PIN"], lambda _, at_ns: self._switch_supply(at_ns))

        self.chips: dict[int, Chip] = {clock_chip.ADDRESS: rtc} if rtc else {}
        self.dotstar: DotStarRing | None = None
        self.ring60: Ring60 | None = None
        self.hdsp: Hdsp | None = None
        names = settings["DISPLAY"]
        self.displays = [self._wire(name, names[:n].count(name)) for n, name in enumerate(names)]
        self._scanned = [part for part in self.displays if isinstance(part, ScannedDisplay)]
        self.scan_pins = [pin for display in self._scanned for pin in display.pins]
        sda, scl = settings.get("I2C_SDA", ""), settings.get("I2C_SCL", "")
        self.bus = Bus(self._pins, sda, scl, self.chips)

    def _wire(self, name: str, number: int) -> Display:
        settings, pins, supply = self.settings, self._pins, self._supply
        now_ns, violations = self._now_ns, self._violations
        if name == "matrix":
            addresses = settings["MATRIX_ADDRESSES"]
            share = len(addresses) // settings["DISPLAY"].count(name)
            chips = {a: HT16K33(a, now_ns) for a in addresses[number * share :][:share]}
            self.chips.update(chips)
            return MatrixPanel(list(chips.values()), settings)
        if name == "segments":
            address = settings["SEGMENTS_ADDRESSES"][number]
            self.chips[address] = module = MatzModule(address, now_ns, violations)
            return module
        if name == "dotstar":
            self.dotstar = self.dotstar or DotStarRing(settings, pins, supply, now_ns, violations)
            return self.dotstar
        if name == "ring60":
            self.ring60 = self.ring60 or Ring60(settings, pins, supply, violations)
            return self.ring60
        wiring = DirectHdsp if "HDSP_COLUMNS" in settings else CounterHdsp
        self.hdsp = self.hdsp or wiring(settings, pins, supply, violations)
        return self.hdsp

    # What the board does

    def drive(self, pin: str, drive: Drive, at_ns: int | None = None) -> None:
        if drive is Drive.HIGH and pin in self._button_pins:
            self._violations.add(f"{pin} was driven high, and its button shorts it to ground")
        self._pins.drive(pin, drive, self._now_ns() if at_ns is None else at_ns)

    def level(self, pin: str) -> bool:
        if pin == self.bus.sda and self.bus.holds_sda_low:
            return False
        return self._pins.levels[pin] and share_of_supply(self.buttons, pin) > 0.5

    def analog(self, pin: str) -> int:
        settings = self.settings
        if pin == settings.get("LIGHT_PIN"):
            share = self.light
        elif pin == settings.get("BATTERY_PIN"):
            after_diode_mv = self.battery_mv - settings["BATTERY_DROP_MV"]
            share = after_diode_mv / settings["BATTERY_DIVIDER"] / SUPPLY_MV
        else:
            share = self._pins.levels[pin] * share_of_supply(self.buttons, pin)
        return round(65535 * min(max(share, 0), 1))

    def spi_write(
        self, clock_pin: str, data_pin: str, data: bytes, polarity: int = 0, phase: int = 0
    ) -> None:
        if self.dotstar and (clock_pin, data_pin) == (self.dotstar.clock, self.dotstar.data):
            self.dotstar.spi_write(data, polarity, phase)

    def i2c_write(self, address: int, data: bytes) -> bool:
        return self.bus.write(address, data)

    def i2c_read(self, address: int, count: int) -> bytes | None:
        reply = self.bus.read(address)
        return None if reply is None else bytes(itertools.islice(reply, count))

    # What the world does

    def press(self, button: int, down: bool = True) -> None:
        if not 0 <= button < len(self.buttons):
            raise ValueError(f"there is no button {button}: the settings wire {len(self.buttons)}")
        self.buttons[button].move(down, self.bounce_ms)
        if self.buttons[button].pin == self.settings.get("POWER_PIN"):
            self._switch_supply(self._now_ns())

    def power_cycle(self) -> None:
        """Cut the power to everything but the clock chip's backup cell, and restore it."""
        for pin in list(self._pins.drives):
            self.drive(pin, Drive.FLOAT)
        for part in self.dotstar, *self._scanned:
            if part:
                part.power_up()
        for chip in self.chips.values():
            if chip.plugged:
                chip.plug()

    @property
    def pull_ups(self) -> bool:
        return self.bus.pull_ups

    @pull_ups.setter
    def pull_ups(self, fitted: bool) -> None:
        self.bus.fit_pull_ups(fitted)

    @property
    def sda_stuck(self) -> float:
        """How many more SCL pulses SDA stays low for: 0 if it is free, `math.inf` for ever."""
        return self.bus.stuck_pulses

    @sda_stuck.setter
    def sda_stuck(self, pulses: float) -> None:
        self.bus.stuck_pulses = pulses

    def _switch_supply(self, at_ns: int) -> None:
        if self.dotstar:
            self.dotstar.check_back_power()
        pin = self.settings["POWER_PIN"]
        pressed = any(button.down and button.pin == pin for button in self.buttons)
        high = self._pins.levels[pin] and not pressed
        self._supply.switch(high == (self.settings["POWER_ON"] == "high"), at_ns)

    # What can be seen

    def begin_exposure(self, at_ns: int) -> None:
        for display in self._scanned:
            display.begin_exposure(at_ns)

    def end_exposure(self, at_ns: int) -> None:
        for display in self._scanned:
            display.end_exposure(at_ns)

    def snapshots(self) -> list[Snapshot]:
        """Each display in the order of DISPLAY. A scanned one shows its last exposure."""
        return [display.snapshot() for display in self.displays]

    @property
    def led_powered(self) -> bool:
        return self._supply.is_up(self._now_ns())

    @property
    def board_led(self) -> bool:
        return self._pins.drives.get(self._led_pin) is Drive.HIGH

    @property
    def violations(self) -> list[str]:
        """The electrical rules broken so far."""
        if self.dotstar:
            self.dotstar.check_back_power()
        return self._violations
