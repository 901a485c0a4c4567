"""The journal's main record."""

import struct

from micropython import const

from .journal import MAIN, read, write

_FORMAT = const("<HHHHBBhIBB")
_DEFAULTS = const((0, 0, 0, 0, 1, 80, 0, 0, 0, 0))


class Record:
    """What was last saved, or the defaults. Make one, change it and save it, in one step."""

    def __init__(self) -> None:
        payload = read(MAIN)
        values: tuple[int, ...] = struct.unpack(_FORMAT, payload) if payload else _DEFAULTS
        self.faces_crc = values[0]  # of FACE: a chosen face holds only while that stays the same
        self.chosen = list(values[1:4])  # the CRC of a face's name, for ring, matrix and text
        self.thresholds = list(values[4:6])  # the light sensor's lower and upper
        self.trim_centippm, self.trim_from, self.exact, self.restarts = values[6:]
        self._saved = values

    def save(self, always: bool = False) -> None:
        """Write it, if it has changed."""
        rest = [self.trim_centippm, self.trim_from, self.exact, self.restarts]
        values = tuple([self.faces_crc] + self.chosen + self.thresholds + rest)
        if always or values != self._saved:
            write(MAIN, struct.pack(_FORMAT, *values))


def save_time(minute: int, exact: bool, trim_ppm: float = 0, is_learnt: bool = False) -> None:
    """Note when the time was set, whether by a computer, and any trim that has been learnt."""
    record = Record()
    record.trim_from, record.exact = minute, int(exact)
    if is_learnt:
        record.trim_centippm = round(trim_ppm * 100)
    record.save()


def save_thresholds(thresholds: list[int]) -> None:
    """Note the light sensor's."""
    record = Record()
    record.thresholds = thresholds
    record.save()
