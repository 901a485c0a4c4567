"""What the tasks share. `startup` makes the one instance, and fills it in from the settings."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .bus import Bus
    from .buttons import Button
    from .clock import Clock
    from .scheduler import Task
    from .screen import Screen


class Parts:
    """Has no methods, and so costs no code in memory."""

    clock: Clock
    screens: list[Screen]
    buttons: list[Button]
    tasks: list[Task]
    bus: Bus | None = None
    kernels: Any = None  # the native module, or None
    lean = True  # there is no room for asyncio, and so none for Adafruit's drivers

    # Faces
    names: str  # those to step through, joined by "/"; one that has failed is left empty
    count: int  # how many of them FACE names
    crc: int  # of those: a saved choice holds only while they stay the same
    settings: dict[str, Any]  # the values meant for them
    running: Any = bytearray(1)  # byte 0 tells the watchdog whose code this is, counting from 1

    # The button task
    known: bool | None = (
        None  # `clock.known` when the faces were loaded; None has them loaded again
    )
    step = 0  # and which: the next (1), the previous (-1) or the same
    unsaved = False  # a face was chosen, and is not yet in the journal
    due = 0  # ms with no gesture after which there is something to do

    # Power
    timeout = 0  # ms from the last gesture to sleep, or 0 for never
    mode: str | None  # "light" or "deep" sleep, or None to poll
    enabled = True  # false while asleep
    gate: Any = None  # switches the LEDs' supply, or None
    light: list[int] = []  # the light sensor's two thresholds, or empty
