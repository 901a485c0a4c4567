"""The wires between the board and the parts, and the record of rules broken on them."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from enum import StrEnum, auto
from typing import Any

Clock = Callable[[], int]
Settings = Mapping[str, Any]
Watcher = Callable[[bool, int], None]

SUPPLY_VOLTS = 3.3
WEAK_PULL_OHMS = 50_000  # the least of an RP2040's own pulls. It pulls every pin down in reset.
# A resistor that holds a line while nothing drives it. Against that pull-down it leaves 3.02 V.
HOLD_OHMS = 4_700


class Drive(StrEnum):
    LOW = auto()
    HIGH = auto()
    FLOAT = auto()
    PULL_UP = auto()
    PULL_DOWN = auto()


_LEVELS = {Drive.LOW: False, Drive.HIGH: True}


class Violations(list[str]):
    """Each rule broken, once, however often it happened."""

    def add(self, rule: str) -> None:
        if rule not in self:
            self.append(rule)


class Pins:
    """The level that the board and the resistors put on each pin."""

    def __init__(self) -> None:
        self.drives: dict[str, Drive] = {}
        self.levels: defaultdict[str, bool] = defaultdict(bool)
        self.held_low: set[str] = set()  # by a part's open-drain output
        self._resistors: dict[str, tuple[bool, int] | None] = {}
        self._watchers: defaultdict[str, list[Watcher]] = defaultdict(list)

    def pull(self, pin: str, level: bool | None, ohms: int = HOLD_OHMS) -> None:
        """Fit a resistor to the supply or to ground. None removes it."""
        self._resistors[pin] = None if level is None else (level, ohms)
        self.levels[pin] = self.volts(pin) > SUPPLY_VOLTS / 2

    def watch(self, pin: str, watcher: Watcher) -> None:
        """Call `watcher(level, at_ns)` after each change of level."""
        self._watchers[pin].append(watcher)

    def drive(self, pin: str, drive: Drive, at_ns: int) -> None:
        self.drives[pin] = drive
        level = _LEVELS[drive] if drive in _LEVELS else self.volts(pin) > SUPPLY_VOLTS / 2
        if level != self.levels[pin]:
            self.levels[pin] = level
            for watcher in self._watchers[pin]:
                watcher(level, at_ns)

    def leave(self, pin: str, high: bool) -> None:
        """Record where edges have left a pin, for its only watcher, which has seen them all."""
        self.drives[pin] = Drive.HIGH if high else Drive.LOW
        self.levels[pin] = high

    def watcher_count(self, pin: str) -> int:
        return len(self._watchers[pin])

    def volts(self, pin: str) -> float:
        """A resistor and the board's own pull make a divider. A pin with neither reads as low."""
        drive = self.drives.get(pin, Drive.FLOAT)
        if drive is Drive.HIGH or drive is Drive.LOW:
            return SUPPLY_VOLTS * (drive is Drive.HIGH)
        pulls = [resistor] if (resistor := self._resistors.get(pin)) else []
        if drive is not Drive.FLOAT:
            pulls.append((drive is Drive.PULL_UP, WEAK_PULL_OHMS))
        up = sum(1 / ohms for level, ohms in pulls if level)
        return up and SUPPLY_VOLTS * up / sum(1 / ohms for _, ohms in pulls)
