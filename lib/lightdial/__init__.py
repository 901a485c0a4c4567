"""Lightdial: LED clock firmware. `run` is the way in, and `startup` wires the parts together."""

from .modules import borrow

__version__ = "1.0.0"


def run(*coroutines: object) -> None:
    """Run the clock for ever, with the given coroutines beside it."""
    settings = borrow("lightdial.settings").read()
    scheduler, tasks = borrow("lightdial.startup").wire(settings, coroutines)
    del settings
    try:
        scheduler.run(tasks, coroutines)
    finally:
        # On a reload, Ctrl-C or crash, each task leaves its hardware safe in its own `finally`.
        for task in tasks:
            task.close()
