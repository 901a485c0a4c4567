"""The page's controls, and the clock's last word. It is the same wherever Python runs."""

from collections.abc import Collection
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from lightdial_tools.drive import examples

from . import controls
from .messages import SPEEDS, Controls, Memory, Report, Step, View


class Session:
    def __init__(self, view: View) -> None:
        self.view = view
        self.restart_due = True
        self.version = 1  # counts changes to what the page shows
        self.tick = 1  # counts those, and the steps that changed nothing
        self._controls = Controls()
        self._memory = Memory(datetime.now(UTC))
        self._presses: list[tuple[int, bool]] = []
        self._messages: list[str] = []
        self._examples = list(examples())
        self._echo = self._echoed = ""

    def frame(self) -> dict[str, Any]:
        """All that the page shows."""
        return vars(self.view) | {
            "version": self.version,
            "controls": self._controls,
            "examples": self._examples,
            "boards": controls.BOARD_TITLES,
            "speeds": SPEEDS,
            "echo": self._echoed,
        }

    def command(self, message: object) -> None:
        """Act on a message from the page, or raise ValueError."""
        match message:
            case {"button": int(button), "down": bool(down)} if button >= 0:
                self._presses.append((button, down))
            case {"notify": str(text)} if self.view.takes_messages:
                self._messages.append(text)
            case {"echo": str(word)}:  # comes back once the view has caught up with all before it
                self._echo = word
            case _:
                self._controls, restart = controls.apply(
                    message, self._controls, self._memory, self.view, self._examples
                )
                if restart:
                    self._memory, self.restart_due = restart, True
        self._show(self.view)

    def next_step(self, seconds: float) -> Step:
        restart = self._memory if self.restart_due else None
        step = Step(self._controls, seconds, tuple(self._presses), restart, tuple(self._messages))
        self._presses.clear()
        self._messages.clear()
        self.restart_due = False
        return step

    def accept(self, report: Report) -> None:
        if isinstance(report, str):
            self.halt("stopped", report)
        elif not self.restart_due:  # else this is the last word of a run that is over
            view, self._memory = report
            self._echoed = self._echo
            self._show(view, is_new=view != self.view)

    def halt(self, state: str, reason: str) -> None:
        self._show(replace(self.view, state=state, errors=(reason,)))

    def skip(self, seconds: float) -> None:
        """Start again this much later, for time that there was no chance to simulate."""
        time = self._memory.time + timedelta(seconds=seconds)
        self._memory, self.restart_due = replace(self._memory, time=time), True

    def saved(self, paths: Collection[Path]) -> None:
        """Whoever saves a file wants to see it, whatever the page had chosen."""
        self._examples = list(examples())
        faces = {path.stem for path in paths if path.suffix == ".py"}
        sources = {name: code for name, code in self._controls.sources.items() if name not in faces}
        self._controls = replace(self._controls, sources=sources)
        if settings := {path.stem for path in paths if path.suffix == ".toml"}:
            example = self._controls.example
            example = example if example in settings and example in self._examples else ""
            self._controls = replace(controls.unchanged(self._controls), example=example)
        self.restart_due = True
        self._show(self.view)

    def _show(self, view: View, is_new: bool = True) -> None:
        self.view = view
        self.version += is_new
        self.tick += 1
