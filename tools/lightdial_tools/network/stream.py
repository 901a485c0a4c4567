"""A TCP connection as the network sees it, for the simulator's sockets and the emulator's radio."""

import enum
from typing import Protocol


class State(enum.Enum):
    SILENT = enum.auto()  # nothing answers, or nothing does any longer
    OPEN = enum.auto()
    CLOSED = enum.auto()  # the server has hung up, and all that it sent has been read
    RESET = enum.auto()  # refused, or broken off


class Stream(Protocol):
    """None of these waits."""

    @property
    def state(self) -> State: ...
    def write(self, data: bytes) -> None: ...
    def read(self, most: int) -> bytes: ...
    def close(self) -> None: ...


class Server(Protocol):
    def accept(self) -> Stream: ...
