"""Lightdial: LED clock firmware. `run` picks one of two programs, and restarts it if it fails."""

import gc
from time import sleep

import supervisor
from micropython import const

__version__ = "1.2.0"

_SMALL_HEAP = const(40_000)


def run(*args: object) -> None:
    """Run the clock for ever, with any coroutines that are passed beside it."""
    try:
        if gc.mem_free() < _SMALL_HEAP:  # type: ignore[attr-defined]
            unstored = None
            from .small.plan import plan_is_current

            if not plan_is_current():
                from .small.check import check_settings

                draft = check_settings()
                from .small.store import complete_and_store

                unstored = complete_and_store(draft)  # which reloads, if it can
            from .small.clock import run_plan

            run_plan(__version__, unstored, args)
        else:
            from .full.run import main

            main(__version__, args)
    except Exception as error:  # neither Ctrl-C nor a reload is one
        try:
            from .report import crash

            crash(error)
        except Exception:
            print(repr(error))
    while True:
        sleep(1)
        try:
            # Not at the top: release 1.0's code.py gives up if this file cannot be imported.
            from .storage.drive import drive_is_readable

            if drive_is_readable():  # or the firmware would find no code.py, and stop for good
                supervisor.reload()
        except Exception:
            pass
