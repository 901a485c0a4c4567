"""Restarts the board when a face never returns, and leaves that face out afterwards.

Memory that survives the reset holds the number of the face that is running, counted from 1, and
after it a flag for each face that has hung. Any other kind of start clears it.
"""

import microcontroller
import supervisor
from alarm import sleep_memory
from micropython import const
from watchdog import WatchDogMode

from .console import say

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .parts import Parts
    from .scheduler import Task

_TIMEOUT_S = const(8)  # RP2040's longest: the program stands still while a host writes the drive
_FEED_MS = const(1000)


def start(parts: Parts, settings: object) -> None:
    """Take out the faces that have hung, and add the task that feeds the watchdog."""
    faces = parts.names.split("/")
    _drop_hung(faces)
    parts.names = "/".join(faces)
    parts.running = sleep_memory
    parts.tasks.append(_feed())


def _drop_hung(faces: list[str]) -> None:
    if (
        microcontroller.cpu.reset_reason != microcontroller.ResetReason.WATCHDOG
        or supervisor.runtime.run_reason != supervisor.RunReason.STARTUP
    ):
        sleep_memory[: len(faces) + 1] = bytearray(len(faces) + 1)
        return
    running = sleep_memory[0]
    sleep_memory[0] = 0
    if 0 < running <= len(faces):
        sleep_memory[running] = 1
        say("face-never-returned", faces[running - 1])
    for index in range(len(faces)):
        if sleep_memory[index + 1]:
            faces[index] = ""


def _feed() -> Task:
    timer = microcontroller.watchdog
    assert timer
    timer.timeout = _TIMEOUT_S
    timer.mode = WatchDogMode.RESET
    try:
        while True:
            timer.feed()
            yield _FEED_MS
    finally:
        timer.mode = None
