"""Virtual time, and the second stack that lets a program be paused anywhere in it.

The host and the board take turns, so they never run at once. Time passes only when the board
waits, and they change places only when it would pass `stop_ns`.
"""

import heapq
import itertools
import sys
from collections.abc import Callable, Iterator
from types import FrameType

from . import turns

NS_PER_US = 1_000
NS_PER_MS = 1_000_000
NS_PER_S = 1_000_000_000
FOREVER = 1 << 62


def to_ns(seconds: float) -> int:
    if seconds < 0:
        raise ValueError("time cannot run backwards")
    return round(seconds * NS_PER_S)


class Timeline:
    def __init__(self) -> None:
        self.now_ns = 0
        self.stop_ns = 0
        self.board_is_running = False
        self.closed = False
        self.paused_stack: list[FrameType] = []  # the board's, innermost first
        self._events: list[tuple[int, int, Callable[[], object]]] = []
        self._order = itertools.count()
        self._await_end: Callable[[], None] | None = None
        self._failure: BaseException | None = None
        self._boards_turn, self._hosts_turn = turns.Turn(), turns.Turn()

    def schedule(self, at_ns: int, action: Callable[[], object]) -> None:
        heapq.heappush(self._events, (at_ns, next(self._order), action))

    def run_until(self, end_ns: int, firmware: Callable[[], None]) -> None:
        """Let the board run, stopping for each scheduled action. It starts with `firmware`."""
        if self.closed:
            raise ValueError("the simulator is closed")
        if self._await_end is None:
            self._await_end = turns.start(lambda: self._main(firmware))
        while self._events and self._events[0][0] <= end_ns:
            at_ns, _, action = heapq.heappop(self._events)
            if at_ns > self.now_ns:
                self._resume(at_ns)
            action()
        self._resume(end_ns)

    def pause(self) -> None:
        """Called by the board when it has reached `stop_ns`."""
        # Now, since a browser moves a waiting stack aside, and it cannot then be walked.
        self.paused_stack = list(outwards(sys._getframe(1)))
        self._hand_back()
        self._boards_turn.wait()
        self.paused_stack = []

    def close(self) -> None:
        """Wait for the firmware to return, as it must once it sees `closed`."""
        self.closed = True
        if self._await_end:
            self._boards_turn.give()
            self._await_end()

    def _resume(self, stop_ns: int) -> None:
        self.stop_ns = stop_ns
        self.board_is_running = True
        self._boards_turn.give()
        self._hosts_turn.wait()
        if self._failure:
            self.closed = True
            raise self._failure

    def _hand_back(self) -> None:
        self.board_is_running = False
        self._hosts_turn.give()

    def _main(self, firmware: Callable[[], None]) -> None:
        self._boards_turn.wait()
        try:
            firmware()
        except BaseException as failure:  # a fault of the simulator's, which the host must see
            self._failure = failure
        self._hand_back()


def outwards(frame: FrameType | None) -> Iterator[FrameType]:
    while frame:
        yield frame
        frame = frame.f_back
