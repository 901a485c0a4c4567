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


def hold() -> None:
    """For while the clock loads, and the heap grows past the gap."""
    try:
        _take(_ROOM_BYTES)
    except MemoryError:
        pass  # `check` will tell


def release() -> None:
    """Leave the gap to the packets. The heap takes it only when it has no other room."""
    _take(0)


def check() -> None:
    """Raises MemoryError if it has."""
    _take(_LEAST_BYTES)
    release()


def _take(size_bytes: int) -> None:
    if board.board_id == "raspberry_pi_pico_w":
        supervisor.set_next_code_file("\0" * size_bytes if size_bytes else None)
