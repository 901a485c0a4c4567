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


def hold(size_bytes: int = _ROOM_BYTES) -> None:
    """For while the clock loads, and the heap grows past the gap."""
    if board.board_id == "raspberry_pi_pico_w":
        supervisor.set_next_code_file("\0" * size_bytes if size_bytes else None)


def release() -> None:
    """Leave the gap to the packets. The heap takes it only when it has no other room."""
    hold(0)


def check() -> None:
    """Raises MemoryError if it has."""
    hold(_LEAST_BYTES)
    release()
