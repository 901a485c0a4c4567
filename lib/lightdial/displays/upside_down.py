"""Turns segment digits by half a turn, for a module that is mounted upside down."""

from micropython import const

# For the segment on each bit, the bit of the one opposite. The point is on the next bit.
SEVEN = const(b"\x03\x04\x05\x00\x01\x02\x06")
FOURTEEN = const(b"\x03\x04\x05\x00\x01\x02\x07\x06\x0d\x0c\x0b\x0a\x09\x08")


def turn(digits: list[int], opposites: bytes = SEVEN) -> list[int]:
    """What to send for these digits to be seen.

    Each point is then at its digit's top left, so it stands in for that of the digit before. The
    first is left over, and stands in for the last.
    """
    point = 1 << len(opposites)
    turned = []
    for index in range(len(digits) - 1, -1, -1):
        segments = digits[index - 1] & point
        for bit, opposite in enumerate(opposites):
            segments |= (digits[index] >> bit & 1) << opposite
        turned.append(segments)
    return turned
