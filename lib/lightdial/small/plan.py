"""The plan: the checked settings as nested lists, packed into the part of nvm that the journal
leaves free.

It starts with three bytes of checksum, which covers the files that it was made from too. Nothing
else reads it, and one that does not match is made again, so its layout is free to change.
"""

import os
import sys

import supervisor
from microcontroller import nvm
from micropython import const

from ..storage.journal import SPARE_BYTES

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    Plan = list[Any]

# The places in a plan. `planner.make_plan` shows what each holds.
COMPLAINED = const(0)
DISPLAYS = const(1)
FACES = const(2)
BUS_PINS = const(3)
TIMEKEEPING = const(4)
BUTTONS = const(5)
BASICS = const(6)
DIMMING = const(7)
BATTERY = const(8)

# A packed value starts with a byte. Below these, that is the value itself.
FIRST_WORD = const(128)
FIRST_LIST = const(192)  # plus its length, and then its items
FIRST_TAG = const(248)  # None, False and True; then the following
SHORT = const(251)
LONG = const(252)
FLOAT = const(253)
TEXT = const(254)  # then its length and its bytes
PIN = const(255)  # then its name, as a text

# Each of these words is packed as one byte. Any other text is packed in full.
WORDS = const(
    "HOUR_COLOR MINUTE_COLOR SECOND_COLOR SECOND_HAND SMOOTH MARKS FONT BLINK TIMER_MINUTES AM_PM "
    "DATE_ORDER TEMPERATURE_UNIT LANGUAGE LAYOUT day-first month-first square rounded auto none "
    "low high "
    "dotstar matrix segments neopixel backpack analog arc binary blobs city comet date diffusion "
    "digits dots hands pendulum rainbow sand scroll stopwatch temperature timer "
)
_MOST_FILES = const(40)  # in faces/. Listing more can fail at random, and so change the checksum.
_PRIME = const(16_777_213)


def plan_is_current() -> bool:
    """False if the files have changed, or if a computer is there to see their faults again."""
    data = nvm[:SPARE_BYTES] if nvm else bytearray(SPARE_BYTES)
    reason, reasons = supervisor.runtime.run_reason, supervisor.RunReason
    at_computer = reason != reasons.STARTUP and reason != reasons.SUPERVISOR_RELOAD
    complained = data[4] != FIRST_TAG + 1  # the packed form of plan[COMPLAINED], unless it is False
    return data[:3] == checksum(data[3:]) and not (complained and at_computer)


def checksum(data: bytes | bytearray) -> bytes:
    """Of `data`, settings.toml, the user's faces and this build."""
    build = sys.modules["lightdial"]
    value = _mix(_mix(0, data), f"{build.__version__}{os.stat(build.__file__ or '')}")
    try:
        with open("/settings.toml", "rb") as file:
            while data := file.read(64):
                value = _mix(value, data)
    except OSError:
        pass  # the settings reader tells a missing file from one that cannot be read
    try:
        names = os.listdir("/faces")
        for name in names if len(names) < _MOST_FILES else ():
            value = _mix(value, f"{name}{os.stat('/faces/' + name)}")
    except (MemoryError, OSError):
        pass  # too many to list, or no folder
    return value.to_bytes(3, "little")


def _mix(value: int, data: str | bytes | bytearray) -> int:
    for byte in bytes(data, "utf-8") if isinstance(data, str) else data:
        value = (value * 61 + byte) % _PRIME
    return value
