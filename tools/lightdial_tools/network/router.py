"""The access point, and the way through it to the servers."""

import enum
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import NamedTuple

from . import name_server, time_server
from .broker import Broker
from .stream import Server

_NS_PER_MS = 1_000_000


class Join(enum.Enum):
    ACCEPTED = enum.auto()
    NO_NETWORK = enum.auto()
    WRONG_PASSWORD = enum.auto()


class Datagram(NamedTuple):
    """A reply, which reaches the board `after_ms` from its request."""

    after_ms: float
    source: tuple[str, int]
    data: bytes

    @property
    def after_ns(self) -> int:
        return round(self.after_ms * _NS_PER_MS)


class Network:
    """A healthy network, on which it is `at` when `now_ns()` is 0. Its attributes break it.

    It lets in any name and password until it is given its own. Every host is the time server, and
    the MQTT broker too.
    """

    # From the blocks that RFC 5737 keeps for examples.
    ROUTER, BOARD, SERVER = "192.0.2.1", "192.0.2.2", "198.51.100.123"

    def __init__(self, now_ns: Callable[[], int], at: datetime) -> None:
        self.ssid: str | None = None
        self.password: str | None = None
        self.present = True
        self.dhcp_answers = True
        self.dns_answers = True
        self.unknown_names: set[str] = set()
        self.join_ms = 300.0  # a real join takes seconds, which nobody wants to watch
        self.out_ms = self.back_ms = 10.0  # to the time server, and from it
        self.server = time_server.TimeServer()
        # What arrives in place of each reply from the time server.
        self.meddle: Callable[[Datagram], list[Datagram]] = lambda reply: [reply]
        self.broker = Broker()
        self.tcp_server: Server = self.broker  # what takes each connection
        self.joins = 0
        self.look_ups: list[str] = []
        self._now_ns, self._at = now_ns, at

    @property
    def time(self) -> datetime:
        """The true time."""
        return self._at + timedelta(microseconds=self._now_ns() // 1000)

    def join(self, ssid: bytes, password: bytes) -> Join:
        """What a radio will learn, `join_ms` after it asks."""
        self.joins += 1
        if not self.present or (self.ssid is not None and ssid != self.ssid.encode()):
            return Join.NO_NETWORK
        if self.password is not None and password != self.password.encode():
            return Join.WRONG_PASSWORD
        return Join.ACCEPTED

    def find(self, name: str) -> str | None:
        self.look_ups.append(name)
        return None if name in self.unknown_names else self.SERVER

    def send(self, destination: tuple[str, int], data: bytes) -> list[Datagram]:
        """Take a UDP datagram from the board, and return the replies that are on their way."""
        if not self.present:
            return []
        if destination == (self.ROUTER, name_server.PORT) and self.dns_answers:
            return [Datagram(self.back_ms, destination, name_server.answer(data, self.find))]
        if destination == name_server.MULTICAST:
            source = self.SERVER, destination[1]
            return [Datagram(self.back_ms, source, name_server.answer(data, self.find))]
        if destination[1] == time_server.PORT:
            arrived = self.time + timedelta(milliseconds=self.out_ms)
            if reply := self.server.answer(data, arrived):
                after_ms = self.out_ms + self.server.holds_ms + self.back_ms
                return self.meddle(Datagram(after_ms, destination, reply))
        return []
