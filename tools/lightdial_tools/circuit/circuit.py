"""One whole clock, wired the way its settings say."""

import itertools
from collections.abc import Callable
from typing import Any

from . import displays
from .buttons import LADDER_PULL_UP_OHMS, share_of_supply, wire_buttons
from .buzzer import Buzzer
from .harness import Harness
from .i2c import Bus
from .latch import Latch, has_latch
from .part import Part
from .pins import HOLD_OHMS, SUPPLY_VOLTS, Clock, Drive, Pins, Settings, Violations
from .rtc import Rtc
from .scan import ScannedDisplay
from .snapshot import Snapshot
from .supply import TURN_ON_VOLTS, Supply


class Circuit:
    """`settings` are the board's checked settings, with pins as names such as "GP18".

    A display's model is the attribute of its name, such as `dotstar`: None if it is not wired.
    """

    def __init__(
        self,
        settings: Settings,
        now_ns: Clock,
        rtc: Rtc | None = None,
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
            self._pins.pull(settings["BUTTON_LADDER"], True, LADDER_PULL_UP_OHMS)
        self._button_pins = {button.pin for button in self.buttons}

        self._power_pin: str | None = settings.get("POWER_PIN")
        self._supply = Supply(gated=self._power_pin is not None)
        if self._power_pin:
            self._pins.pull(self._power_pin, settings["POWER_ON"] == "low", HOLD_OHMS)

        self.buzzer: Buzzer | None = None
        if pin := settings.get("BUZZER_PIN"):
            is_active, is_low = (
                settings.get("BUZZER") == "active",
                settings.get("BUZZER_ON") == "low",
            )
            self.buzzer = Buzzer(pin, is_active, self._pins, now_ns, on_level=not is_low)

        self.latch: Latch | None = None
        self.powered = True
        self.on_power: list[Callable[[bool], None]] = []  # told when the board loses or gets it
        if has_latch(settings):
            self.latch = Latch(self.buttons, rtc)
            self._pins.pull(settings["POWER_OFF_PIN"], False)
            self._pins.watch(settings["POWER_OFF_PIN"], self._on_power_off_pin)
        self._usb_power = self.latch is None  # A clock with a latch is meant for a battery.

        self._harness = Harness(settings, now_ns, self._pins, self._supply, self._violations)
        self.chips = self._harness.chips
        if rtc:
            self.chips[rtc.ADDRESS] = rtc
        names = [name for name in settings["DISPLAY"] if not displays.missing_key(name, settings)]
        self._names = names
        self.displays = [
            displays.find(name).wire(self._harness, names[:place].count(name))
            for place, name in enumerate(names)
        ]
        self._scanned = [part for part in self.displays if isinstance(part, ScannedDisplay)]
        self.scan_pins = [pin for display in self._scanned for pin in display.pins]
        sda, scl = settings.get("I2C_SDA", ""), settings.get("I2C_SCL", "")
        self.bus = Bus(self._pins, sda, scl, self.chips)

    def __getattr__(self, name: str) -> Any:  # noqa: ANN401 (each model has a class of its own)
        if name not in displays.names():
            raise AttributeError(f"a Circuit has no {name}")
        return self.displays[self._names.index(name)] if name in self._names else None

    # What the board does

    def drive(self, pin: str, drive: Drive, at_ns: int | None = None) -> None:
        if drive is Drive.HIGH and pin in self._button_pins:
            self._violations.add(f"{pin} was driven high, and its button shorts it to ground")
        at_ns = self._now_ns() if at_ns is None else at_ns
        self._pins.drive(pin, drive, at_ns)
        if pin == self._power_pin:
            self._switch_supply(pin, at_ns)

    def reaches_one_part(self, pin: str) -> bool:
        """Whether one model is all that the pin's edges matter to."""
        is_shared = pin in self._button_pins or pin == self._power_pin
        return not is_shared and self._pins.watcher_count(pin) == 1

    def level(self, pin: str) -> bool:
        if pin in self._pins.held_low or (pin == self.bus.sda and self.bus.holds_sda_low):
            return False
        return self._pins.levels[pin] and share_of_supply(self.buttons, pin) > 0.5

    def analog(self, pin: str) -> int:
        settings = self.settings
        if pin == settings.get("LIGHT_PIN"):
            share = 1 - self.light if settings.get("LIGHT_REVERSED") else self.light
        elif pin == settings.get("BATTERY_PIN"):
            after_diode_mv = self.battery_mv - settings["BATTERY_DROP_MV"]
            share = after_diode_mv / settings["BATTERY_DIVIDER"] / (1000 * SUPPLY_VOLTS)
        else:
            share = self._pins.levels[pin] * share_of_supply(self.buttons, pin)
        return round(65535 * min(max(share, 0), 1))

    def spi_write(
        self, clock_pin: str, data_pin: str, data: bytes, polarity: int = 0, phase: int = 0
    ) -> None:
        if receive := self._harness.spi_inputs.get((clock_pin, data_pin)):
            receive(data, polarity, phase)

    def takes_pixels(self, pin: str) -> bool:
        """Whether WS2812 LEDs are on it."""
        return pin in self._harness.pixel_inputs

    def neopixel_write(self, pin: str, data: bytes) -> None:
        """A whole frame, in place of its pulses."""
        if receive := self._harness.pixel_inputs.get(pin):
            receive(data)

    def pwm(self, pin: str, hz: float, duty: float) -> None:
        """A steady wave, in place of its edges. `duty` is from 0 to 1."""
        if self.buzzer and pin == self.buzzer.pin:
            self.buzzer.pwm(hz, duty)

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
        if (pin := self.buttons[button].pin) == self._power_pin:
            self._switch_supply(pin, self._now_ns())
        self.follow_latch()

    def power_cycle(self) -> None:
        """Cut the power to everything but the clock chip's backup cell, and restore it."""
        for pin in list(self._pins.drives):
            self.drive(pin, Drive.FLOAT)
        for on in False, True:
            for part in self._parts():
                part.switch_power(on)
        if self.latch:
            self.latch.set()
            self.follow_latch()

    @property
    def usb_power(self) -> bool:
        """Whether a cable feeds the board, so that clearing the latch cannot turn it off."""
        return self._usb_power

    @usb_power.setter
    def usb_power(self, on: bool) -> None:
        self._usb_power = on
        self.follow_latch()

    def follow_latch(self) -> None:
        """Give or cut the board's power as the latch says. Call it when an RTC alarm falls due."""
        powered = self.latch is None or self.latch.is_set or self._usb_power
        if powered == self.powered:
            return
        self.powered = powered
        for part in self._parts():
            # A clock chip with no cell of its own is wired to the battery, ahead of the latch.
            if not isinstance(part, Rtc) or part.HAS_BACKUP:
                part.switch_power(powered)
        for listener in self.on_power:
            listener(powered)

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

    def _parts(self) -> list[Part]:
        return list(dict.fromkeys([*self.displays, *self.chips.values()]))

    def _check(self) -> None:
        for check in self._harness.checks:
            check()

    def _on_power_off_pin(self, high: bool, at_ns: int) -> None:
        if high and self.latch:
            self.latch.clear()
            self.follow_latch()

    def _switch_supply(self, pin: str, at_ns: int) -> None:
        pressed = any(button.down and button.pin == pin for button in self.buttons)
        volts = 0 if pressed else self._pins.volts(pin)
        on = (
            volts if self.settings["POWER_ON"] == "high" else SUPPLY_VOLTS - volts
        ) > TURN_ON_VOLTS
        if on != self._supply.switched_on:
            self._check()
            self._supply.switch(on, at_ns)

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
        return self.powered and self._supply.is_up(self._now_ns())

    @property
    def board_led(self) -> bool:
        return self._pins.drives.get(self._led_pin) is Drive.HIGH

    @property
    def violations(self) -> list[str]:
        """The electrical rules broken so far."""
        self._check()
        return self._violations
