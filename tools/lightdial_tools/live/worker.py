"""The simulator's own process, so that nothing a face does can stop the server."""

import contextlib
import multiprocessing
import signal
from dataclasses import replace
from multiprocessing.connection import Connection
from typing import Any

from lightdial_tools.simulator.simulator import reread_built_in

from .changes import Changes
from .messages import Memory, Report, Setup, Step, View
from .runner import Runs

# A Report as it crosses the pipe, with only the parts of the View that have changed.
_Brief = tuple[dict[str, Any], Memory] | str


class Worker:
    """Answers each Step with a Report. The first Step must be a restart."""

    def __init__(self, setup: Setup) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, setup), daemon=True)
        self._process.start()
        theirs.close()
        self._view = View()

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def send(self, step: Step) -> None:
        with contextlib.suppress(OSError):  # `receive` will say that it has ended
            self._pipe.send(step)

    def receive(self, timeout_s: float) -> Report | None:
        try:
            brief: _Brief | None = self._pipe.recv() if self._pipe.poll(timeout_s) else None
        except (EOFError, OSError):
            self.kill()
            return "The simulator ended unexpectedly. Save a file or press Reset to start it again."
        if not isinstance(brief, tuple):
            return brief
        self._view = replace(self._view, **brief[0])
        return self._view, brief[1]

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _serve(pipe: "Connection[_Brief, Step]", setup: Setup) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle.
    runs, sent = Runs(setup), Changes()
    with contextlib.suppress(EOFError, ConnectionError):
        while True:
            step = pipe.recv()
            if step.restart:
                reread_built_in()
            report = runs.answer(step)
            pipe.send(report if isinstance(report, str) else (sent.of(vars(report[0])), report[1]))
