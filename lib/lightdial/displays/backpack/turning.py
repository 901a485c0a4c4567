"""Turns a frame, for a backpack that is mounted upside down."""

import struct

from ..upside_down import FOURTEEN, SEVEN, turn


def turn_frame(frame: bytearray, segments: int) -> None:
    """After its first byte, a frame has a word for each character. A colon has the third."""
    words = list(struct.unpack_from("<5H", frame, 1))
    places, opposites = ((0, 1, 3, 4), SEVEN) if segments == 7 else ((0, 1, 2, 3), FOURTEEN)
    for place, word in zip(places, turn([words[place] for place in places], opposites)):
        struct.pack_into("<H", frame, 1 + 2 * place, word)
