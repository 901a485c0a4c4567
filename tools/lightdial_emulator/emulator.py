"""The whole emulated clock: chip, circuit and serial terminal."""

import contextlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Protocol

from lightdial_tools.circuit import RTC_CHIPS, Circuit, Snapshot
from lightdial_tools.circuit.pins import Settings
from lightdial_tools.simulator import describe
from lightdial_tools.simulator.boards import Board

from . import fat
from .terminal import Terminal

USUAL_TIME = datetime(2026, 12, 18, 10, 12, 37, tzinfo=UTC)
_BOOT_LIMIT_S = 5


class Chip(Protocol):
    """What each emulated microcontroller offers."""

    drive: memoryview
    ram: memoryview

    @property
    def now_ns(self) -> int: ...
    @property
    def asleep_ns(self) -> int: ...
    def run_to(self, end_ns: int) -> None: ...
    def after(self, seconds: float, action: Callable[[], None]) -> None: ...
    def reset(self) -> None: ...


def as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def run_to_code_py(chip: Chip, terminal: Terminal) -> None:
    starts, limit_ns = terminal.starts, chip.now_ns + _BOOT_LIMIT_S * 1e9
    while terminal.starts == starts:
        if chip.now_ns > limit_ns:
            raise TimeoutError(f"the firmware did not reach code.py in {_BOOT_LIMIT_S} s")
        chip.run_to(chip.now_ns + 1_000_000)


class Emulator(ABC):
    """Boots `chip` with the folder `drive` as CIRCUITPY, up to the start of code.py.

    The circuit is wired as `settings` say, or else as the drive's settings.toml does on `board`.
    As code.py starts, `now_ns` is 0 and the clock chip holds `at`.
    """

    _start_ns = 0

    def __init__(
        self,
        chip: Chip,
        terminal: Terminal,
        board: Board,
        drive: Path,
        settings: Settings | None,
        at: datetime | None,
        rtc: str | None,
    ) -> None:
        self.chip, self._terminal = chip, terminal
        fat.save(chip.drive, files := fat.files_in(drive))
        run_to_code_py(chip, terminal)
        self._start_ns = chip.now_ns

        def now_ns() -> int:
            return self.now_ns

        own = {name: data for name, data in files.items() if not name.startswith("lib/")}
        settings = settings or describe(files=own, board=board.id)
        clock_chip = RTC_CHIPS[rtc](now_ns, at) if rtc else None
        self.circuit = Circuit(settings, now_ns, clock_chip, board.led_pin)

    @abstractmethod
    def _sense(self) -> None:
        """Let the chip notice what has changed in the circuit."""

    @property
    def now_ns(self) -> int:
        return self.chip.now_ns - self._start_ns

    @property
    def starts(self) -> int:
        """How often the board has come out of reset and reached code.py."""
        return self._terminal.starts

    @property
    def console(self) -> str:
        return self._terminal.text

    @property
    def displays(self) -> list[Snapshot]:
        """What is lit. A scanned display shows its last exposure."""
        return self.circuit.snapshots()

    def run(self, seconds: float) -> None:
        self._sense()
        self.chip.run_to(self.chip.now_ns + round(seconds * 1e9))

    def run_until(
        self, goal: str | Callable[[], object], limit_s: float = 10, step_s: float = 0.005
    ) -> float:
        """Run until the board prints `goal` anew, or `goal()` is true. Return the seconds taken."""
        start_ns, seen = self.now_ns, len(self.console)
        while not (goal in self.console[seen:] if isinstance(goal, str) else goal()):
            if self.now_ns - start_ns > limit_s * 1e9:
                raise TimeoutError(
                    f"no {goal!r} in {limit_s} s\ndisplays: {self.displays}\n{self.console}"
                )
            self.run(step_s)
        return (self.now_ns - start_ns) / 1e9

    def asleep_share(self, seconds: float) -> float:
        """Run, and return the share of that time for which the core was halted."""
        before_ns = self.chip.asleep_ns
        self.run(seconds)
        return (self.chip.asleep_ns - before_ns) / (seconds * 1e9)

    def press(self, button: int = 0, start: float = 0, length: float = 0.1) -> None:
        """Arrange for a button to go down `start` seconds from now, for `length` seconds."""

        def move(down: bool) -> None:
            self.circuit.press(button, down)
            self._sense()

        self.chip.after(start, lambda: move(True))
        self.chip.after(start + length, lambda: move(False))

    def save(self, path: str, content: str | bytes | None) -> None:
        """Change a file of the drive, or remove it. Follow this with `reload` or `reset`."""
        with self._writing() as drive:
            fat.save(drive, {path: None if content is None else as_bytes(content)})

    def falter(
        self, seconds: float, fault: fat.Fault = fat.Fault.UNREADABLE, only: str = ""
    ) -> None:
        """Spoil the drive from now for that long, or `only` one name in its top folder."""
        whole = bytes(self.chip.drive)

        def recover() -> None:
            with self._writing() as drive:
                drive[:] = whole

        with self._writing() as drive:
            fat.damage(drive, fault, only)
        self.chip.after(seconds, recover)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[memoryview]:
        before = bytes(self.chip.drive)
        yield self.chip.drive
        fat.refresh_window(self.chip.ram, before, bytes(self.chip.drive))

    def send(self, text: str) -> None:
        """Type on the serial console."""
        self._terminal.send(text)

    def reload(self) -> None:
        """Ctrl-C, then Ctrl-D, and run up to the start of code.py."""
        self.send("\x03")
        self.run_until("CTRL-D to reload")
        self.send("\x04")
        self.run_until("code.py output:", step_s=0.001)

    def reset(self) -> None:
        """Press the reset button, and run up to the start of code.py."""
        self.chip.reset()
        run_to_code_py(self.chip, self._terminal)
