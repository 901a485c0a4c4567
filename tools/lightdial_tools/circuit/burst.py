"""A run of edges on a clock and a data line, summed up so that a model can take it in one go."""

from collections.abc import Sequence
from typing import NamedTuple


class Burst(NamedTuple):
    """Data is sampled as the clock rises. Times are in the sender's ticks."""

    bits: int  # the first is the highest
    length: int
    first_rise: int
    last_rise: int
    shortest_setup: int | None  # from a change of data in this burst to the next rise
    first_change: int | None  # of data
    last_change: int | None
    end: int  # the last edge of any kind
    clock_after: bool
    data_after: bool

    def then(self, other: "Burst", start: int) -> "Burst":
        """This one followed by `other`, which begins at the tick `start`."""
        setups = [each for each in (self.shortest_setup, other.shortest_setup) if each is not None]
        first_change, last_change = self.first_change, self.last_change
        if last_change is not None:
            setups.append(start + other.first_rise - last_change)
        if other.first_change is not None and other.last_change is not None:
            first_change = start + other.first_change if first_change is None else first_change
            last_change = start + other.last_change
        return Burst(
            self.bits << other.length | other.bits,
            self.length + other.length,
            self.first_rise,
            start + other.last_rise,
            min(setups, default=None),
            first_change,
            last_change,
            start + other.end,
            other.clock_after,
            other.data_after,
        )


def burst_of(pins: int, changes: Sequence[tuple[int, int]], clock: int, data: int) -> Burst | None:
    """Sum up `changes`, each a tick and the pins from then on. `clock` and `data` are masks.

    None if nothing is clocked in, if any other pin moves, or if data changes on a rising edge.
    """
    bits = 0
    rises: list[int] = []
    moves: list[int] = []
    setups = []
    for tick, after in changes:
        changed, pins = pins ^ after, after
        rose = changed & after & clock
        if changed & ~(clock | data) or (rose and changed & data):
            return None
        if changed & data:
            moves.append(tick)
        elif rose:
            bits = bits << 1 | bool(pins & data)
            rises.append(tick)
            setups += [tick - moved for moved in moves[-1:]]
    if not rises:
        return None
    return Burst(
        bits,
        len(rises),
        rises[0],
        rises[-1],
        min(setups, default=None),
        min(moves, default=None),
        max(moves, default=None),
        changes[-1][0],
        bool(pins & clock),
        bool(pins & data),
    )
