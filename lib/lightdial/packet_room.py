"""Keeps room for a Pico W's packets, which come out of whatever memory Python has not taken.

Python's heap grows a piece at a time, and its last piece takes all that is left. The board then
joins a network but is never given an address. The one thing that a program can keep outside the
heap is the name of the next program to run, so an empty name, padded, holds a gap open there.
"""

import board
import supervisor
from micropython import const

_PACKET_BYTES = const(1560)  # what any packet takes, however little is in it
_ROOM_PACKETS = const(4)


def padding(packets: int) -> str:
    """What takes the room of that many. It counts twice: as the name, and as its folder."""
    return "\0" * (packets * _PACKET_BYTES // 2)


def hold() -> None:
    """For while the clock loads, and the heap grows past the gap."""
    try:
        _take(padding(_ROOM_PACKETS))
    except MemoryError:
        pass  # `check` will tell


def release() -> None:
    """Leave the gap to the packets. The heap takes it only when it has no other room."""
    _take(None)


def check(padded: str) -> None:
    """Raises MemoryError unless there is room for this `padding`."""
    _take(padded)
    release()


def _take(padded: str | None) -> None:
    if board.board_id == "raspberry_pi_pico_w":
        supervisor.set_next_code_file(padded, working_directory=padded)
