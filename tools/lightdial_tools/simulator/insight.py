"""Looks into the paused program for its tasks. Nothing here calls or changes the board's code."""

from typing import Any

from .simulator import Simulator

# One of the board's objects. Their classes are made afresh in each run, so none can be named here.
Part = Any


class Insight:
    def __init__(self, sim: Simulator) -> None:
        self._machine = sim.machine
        self._vm = sim.machine.vm
        self._tasks: list[Part] = []

    def task(self, class_name: str) -> Part | None:
        """The running clock's task of this class, such as "Player"."""
        if self._vm is not self._machine.vm or not self._tasks:
            self._vm = self._machine.vm
            self._tasks = self._find_tasks()
        return next((task for task in self._tasks if _is_a(task, class_name)), None)

    def _find_tasks(self) -> list[Part]:
        """The list that has the player in it. Only the program's own stack refers to that."""
        player = getattr(self._vm.sandbox.modules.get("lightdial.plugins.player"), "Player", ())
        for frame in self._machine.timeline.paused_stack if player else ():
            names = frame.f_locals if {"tasks", "loop"} & {*frame.f_code.co_varnames} else {}
            tasks = names.get("tasks") or getattr(names.get("loop"), "tasks", None)
            if isinstance(tasks, list) and any(isinstance(task, player) for task in tasks):
                return tasks
        return []


def held_percent(screen: Part) -> int | None:
    """The share of its brightness that the current limit leaves a screen, if that is not all."""
    ceiling = getattr(screen.display, "ceiling", screen.brightness)
    return max(100 * ceiling // screen.brightness, 1) if ceiling < screen.brightness else None


def _is_a(task: Part, class_name: str) -> bool:
    return any(kind.__name__ == class_name for kind in type(task).__mro__)
