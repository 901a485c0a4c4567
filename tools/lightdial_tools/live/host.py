"""Runs a session on this computer, in step with real time and with the saved files."""

import contextlib
import threading
import time
from collections.abc import Iterator
from typing import Any

from .messages import Report, Setup, View
from .session import Session
from .watcher import Watcher
from .worker import Worker

_FRAME_S = 1 / 60
_CATCH_UP_S = 3 * _FRAME_S  # Frames that are no later than this are all made up for.
_WATCH_S = 0.2
_LONGEST_STEP_S = 1  # A computer that cannot keep up runs the clock slow, and stays responsive.
_OVERDUE_S = 1  # A restart waits no longer than this for the step before it.
_STUCK_S = 4
_STUCK = "The program has stopped answering, so a face may never return. Mend it and save."


class Host:
    """`run` drives the clock from one thread. The other methods are for the server's threads."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self._session = Session(View())
        self._watcher = Watcher(setup.source)
        self._watched_at = time.monotonic()
        self._changed = threading.Condition()

    def frame(self, after: int, timeout_s: float) -> dict[str, Any]:
        """All that the page shows, once it is no longer the version `after`."""
        with self._changed:
            self._changed.wait_for(lambda: self._session.version != after, timeout_s)
            return self._session.frame()

    def next_frame(self, tick: int, timeout_s: float) -> dict[str, Any]:
        """As `frame`, but after every step, which lets the page show them evenly."""
        with self._changed:
            self._changed.wait_for(lambda: self._session.tick != tick, timeout_s)
            return self._session.frame() | {"tick": self._session.tick}

    def command(self, message: object) -> None:
        """Act on a message from the page, or raise ValueError."""
        with self._changing() as session:
            session.command(message)

    def run(self) -> None:
        """Run until interrupted."""
        worker = Worker(self.setup)
        stepped_at = next_frame_at = time.monotonic()
        try:
            while True:
                with self._changed:
                    step = self._session.next_step(min(next_frame_at - stepped_at, _LONGEST_STEP_S))
                worker.send(step)
                stepped_at = next_frame_at
                report = self._await(worker)
                if report:
                    with self._changing() as session:
                        session.accept(report)
                while isinstance(report, str) and not self._session.restart_due:
                    time.sleep(_WATCH_S / 2)
                    self._watch()
                if report is None or not worker.alive:
                    worker.kill()
                    worker = Worker(self.setup)
                next_frame_at = max(next_frame_at + _FRAME_S, time.monotonic() - _CATCH_UP_S)
                self._watch()
                time.sleep(max(0, next_frame_at - time.monotonic()))
        finally:
            worker.kill()

    @contextlib.contextmanager
    def _changing(self) -> Iterator[Session]:
        with self._changed:
            yield self._session
            self._changed.notify_all()

    def _await(self, worker: Worker) -> Report | None:
        """The worker's report, or None if a restart is wanted and the worker does not answer."""
        began = time.monotonic()
        while (report := worker.receive(_WATCH_S / 2)) is None:
            self._watch()
            waited_s = time.monotonic() - began
            if self._session.restart_due and waited_s > _OVERDUE_S:
                break
            if waited_s > _STUCK_S and self._session.view.state != "stuck":
                with self._changing() as session:
                    session.halt("stuck", _STUCK)
        return report

    def _watch(self) -> None:
        if time.monotonic() - self._watched_at < _WATCH_S:
            return
        self._watched_at = time.monotonic()
        if changes := self._watcher.changes():
            with self._changing() as session:
                session.saved(changes)
