"""The simulator's own process, so that nothing a face does can stop the server."""

import contextlib
import multiprocessing
import signal
from multiprocessing.connection import Connection

from lightdial_tools.errors import CommandError
from lightdial_tools.simulator.simulator import reread_built_in

from .messages import Memory, Setup, Step, View
from .runner import Runner

Report = tuple[View, Memory] | str  # or why the clock cannot run


class Worker:
    """Answers each Step with a Report. The first Step must be a restart."""

    def __init__(self, setup: Setup) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, setup), daemon=True)
        self._process.start()
        theirs.close()

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def send(self, step: Step) -> None:
        with contextlib.suppress(OSError):  # `receive` will say that it has ended
            self._pipe.send(step)

    def receive(self, timeout_s: float) -> Report | None:
        try:
            return self._pipe.recv() if self._pipe.poll(timeout_s) else None
        except (EOFError, OSError):
            self.kill()
            return "The simulator ended unexpectedly. Save a file or press Reset to start it again."

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _serve(pipe: "Connection[Report, Step]", setup: Setup) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle.
    runner: Runner | None = None
    with contextlib.suppress(EOFError, ConnectionError):
        while True:
            step = pipe.recv()
            if step.restart:
                if runner:
                    runner.sim.close()
                reread_built_in()
                try:
                    runner = Runner(setup, step.controls, step.restart)
                except (CommandError, OSError) as error:  # a file went missing, as in mid-save
                    runner = None
                    pipe.send(str(error))
            if runner:
                runner.step(step)
                pipe.send((runner.view(), runner.memory()))
