"""Virtual time, and the thread that lets a program be paused anywhere in it.

The host and the board take turns, so they never run at once. Time passes only when the board
waits, and the threads change places only when it would pass `stop_ns`.
"""

import heapq
import itertools
import threading
from collections.abc import Callable
from queue import SimpleQueue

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
        self._events: list[tuple[int, int, Callable[[], object]]] = []
        self._order = itertools.count()
        self._thread: threading.Thread | None = None
        self._failure: BaseException | None = None
        self._boards_turn: SimpleQueue[None] = SimpleQueue()  # a semaphore, but written in C
        self._hosts_turn: SimpleQueue[None] = SimpleQueue()

    def schedule(self, at_ns: int, action: Callable[[], object]) -> None:
        heapq.heappush(self._events, (at_ns, next(self._order), action))

    def run_until(self, end_ns: int, firmware: Callable[[], None]) -> None:
        """Let the board run, stopping for each scheduled action. It starts with `firmware`."""
        if self.closed:
            raise ValueError("the simulator is closed")
        if self._thread is None:
            self._thread = threading.Thread(target=self._main, args=(firmware,), daemon=True)
            self._thread.start()
        while self._events and self._events[0][0] <= end_ns:
            at_ns, _, action = heapq.heappop(self._events)
            if at_ns > self.now_ns:
                self._resume(at_ns)
            action()
        self._resume(end_ns)

    def pause(self) -> None:
        """Called by the board when it has reached `stop_ns`."""
        self._hand_back()
        self._boards_turn.get()

    def close(self) -> None:
        """Wait for the firmware to return, as it must once it sees `closed`."""
        self.closed = True
        if self._thread and self._thread.is_alive():
            self._boards_turn.put(None)
            self._thread.join()

    def _resume(self, stop_ns: int) -> None:
        self.stop_ns = stop_ns
        self.board_is_running = True
        self._boards_turn.put(None)
        self._hosts_turn.get()
        if self._failure:
            self.closed = True
            raise self._failure

    def _hand_back(self) -> None:
        self.board_is_running = False
        self._hosts_turn.put(None)

    def _main(self, firmware: Callable[[], None]) -> None:
        self._boards_turn.get()
        try:
            firmware()
        except BaseException as failure:  # a fault of the simulator's, which the host must see
            self._failure = failure
        self._hand_back()
