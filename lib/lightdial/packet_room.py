"""Keeps room for a Pico W's packets, which come out of whatever memory Python has not taken.

Python's heap grows a piece at a time, and its last piece takes all that is left. The board then
joins a network but is never given an address. The one thing that a program can keep outside the
heap is the name of the next program to run, so an empty name, padded, holds a gap open there.
"""

import board
import supervisor
from micropython import const

_ROOM_BYTES = const(6144)  # four of the largest packets
_LEAST_BYTES = const(2048)  # enough to ask for the time
PACKET_BYTES = const(1560)  # what any packet takes, however little is in it

_padding = ""


def hold() -> None:
    """For while the clock loads, and the heap grows past the gap."""
    try:
        _take(_ROOM_BYTES)
    except MemoryError:
        pass  # `check` will tell


def release() -> None:
    """Leave the gap to the packets. The heap takes it only when it has no other room."""
    _take(0)


def check(size_bytes: int = _LEAST_BYTES) -> None:
    """Raises MemoryError if it has."""
    _take(size_bytes)
    release()


def keep_padding() -> None:
    """For a part that checks often. Made afresh, the padding could push the heap into the gap."""
    global _padding
    _padding = "\0" * PACKET_BYTES


def _take(size_bytes: int) -> None:
    """The program's folder is kept beside its name, so one string serves twice."""
    if board.board_id == "raspberry_pi_pico_w":
        name = (_padding or "\0" * (size_bytes // 2)) if size_bytes else ""
        rest = size_bytes - len(name)
        folder = name if rest == len(name) else "\0" * rest
        supervisor.set_next_code_file(name or None, working_directory=folder or None)
