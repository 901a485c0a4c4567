"""Lets the board and the host each have a stack of their own, and wait for their turn.

A computer does that with a thread. A browser has none, but can suspend a stack in an asyncio task.
"""

import sys
from collections.abc import Callable

if sys.platform == "emscripten":
    import asyncio

    from pyodide.ffi import run_sync

    class Turn:
        def __init__(self) -> None:
            self._given = asyncio.Semaphore(0)

        def give(self) -> None:
            self._given.release()

        def wait(self) -> None:
            run_sync(self._given.acquire())

    def start(function: Callable[[], None]) -> Callable[[], None]:
        async def run() -> None:
            function()

        task = asyncio.ensure_future(run())
        return lambda: run_sync(task)

else:
    import threading
    from queue import SimpleQueue

    class Turn:
        def __init__(self) -> None:
            self._given: SimpleQueue[None] = SimpleQueue()  # a semaphore, but written in C

        def give(self) -> None:
            self._given.put(None)

        def wait(self) -> None:
            self._given.get()

    def start(function: Callable[[], None]) -> Callable[[], None]:
        """Run it on a stack of its own. Returns a function that waits for its end."""
        thread = threading.Thread(target=function, daemon=True)
        thread.start()
        return thread.join
