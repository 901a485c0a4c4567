"""Rings inside one another, as one canvas on which each hand finds a ring of its own."""

from micropython import const

from .ring import Ring

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..now import Now
    from .ring import Color

_HOUR = const(0)
_MINUTE = const(1)
_SECOND = const(2)
_LEAST_FOR_HOURS = const(12)
_LEAST_FOR_A_HAND = const(4)


class NestedRings(Ring):
    """By index it is the largest of `rings`, which has the minute hand. `hours` has the hour's.

    A dot, or the end of an arc, tells which hand it is by its place: see docs/shapes.md.
    """

    def __init__(self, rings: list[Ring]) -> None:
        self.rings = rings
        outer, *inner = [rings[index] for index in _from_the_outside(rings)]
        self.count, self.buffer = outer.count, outer.buffer
        inner = [ring for ring in inner if ring.count >= _LEAST_FOR_A_HAND]
        fine = [ring for ring in inner if ring.count >= _LEAST_FOR_HOURS]
        self.hours = fine[-1] if fine else (inner + [outer])[0]
        spare = [ring for ring in inner if ring is not self.hours]
        self._hands = self.hours, outer, (spare + [outer])[0]
        self._now: Callable[[], Now] | None = None
        self._places = [-1.0] * 3  # of the hands, in this frame
        self._drawn = [False] * 3

    def follow(self, now: Callable[[], Now]) -> None:
        """Take the hands' places from this, as each frame begins."""
        self._now = now

    def clear(self) -> None:
        for ring in self.rings:
            ring.clear()
        if self._now:
            now = self._now()
            self._places = [now.hour_hand, now.minute_hand, now.second_hand]
            self._drawn = [False] * 3

    def fill(self, color: Color) -> None:
        for ring in self.rings:
            ring.fill(color)

    def snap(self, position: float) -> float:
        hand = self._hand_at(position)
        self._places[hand] = snapped = self._hands[hand].snap(position)
        return snapped

    def dot(
        self, position: float, color: Color, tail: float = 0, lead: float = 0, curve: bytes = b""
    ) -> None:
        self._ring_for(position).dot(position, color, tail, lead, curve)

    def arc(self, start: float, end: float, color: Color) -> None:
        self._ring_for(end).arc(start, end, color)

    def _ring_for(self, position: float) -> Ring:
        hand = self._hand_at(position)
        self._drawn[hand] = True
        return self._hands[hand]

    def _hand_at(self, position: float) -> int:
        """Hands that are at one place are taken to be drawn as hour, minute and second."""
        if isinstance(position, int):  # `now.minute`, or a mark
            return _MINUTE
        hands = [hand for hand in (_HOUR, _MINUTE, _SECOND) if self._places[hand] == position]
        return ([hand for hand in hands if not self._drawn[hand]] or hands or [_SECOND])[0]


def _from_the_outside(rings: list[Ring]) -> list[int]:
    """Of two that are alike, the first on the chain is the outer. A board's sort is not stable."""
    return sorted(range(len(rings)), key=lambda index: (-rings[index].count, index))
