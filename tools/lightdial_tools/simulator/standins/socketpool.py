"""`socketpool`: UDP to the mock network. Nothing reaches the real one."""

import contextlib
from ipaddress import IPv4Address
from typing import Any, Self

from lightdial_tools.network import Datagram

from ..bindings import number, window
from ..exceptions import EAGAIN, EBADF, EHOSTUNREACH, ETIMEDOUT, os_error
from ..module import Partial
from ..timeline import FOREVER, NS_PER_MS, NS_PER_S
from . import importing_vm

__all__ = ["Socket", "SocketPool"]

vm = importing_vm()
network = vm.machine.network
timeline = vm.timeline
_radio = vm.sandbox.load("wifi").radio
_MOST_SOCKETS = 8
_SILENT_DNS_NS = 14 * NS_PER_S  # lwIP gives each of two servers 7 s
# The datagrams that can wait to be read. Any more are dropped.
_QUEUE = 6 if vm.board.chip.platform == "Espressif" else 1


class gaierror(OSError):
    pass


def _look_up(host: str) -> str:
    with contextlib.suppress(ValueError):
        return str(IPv4Address(host))
    address = None
    if _radio._has_address and network.dns_answers:
        vm.spend(round(network.back_ms * NS_PER_MS))
        address = network.find(host)
    elif _radio._has_address:
        vm.idle(timeline.now_ns + _SILENT_DNS_NS)
    if address is None:
        raise gaierror(SocketPool.EAI_NONAME, "Name or service not known")
    return address


class Socket(Partial):
    __slots__ = ("_coming", "_timeout_s", "_unread")

    def __init__(self) -> None:
        if len(vm.sockets) >= _MOST_SOCKETS:
            raise RuntimeError("Out of sockets")
        vm.sockets.append(self)
        self._timeout_s: float | None = None
        self._coming: list[tuple[int, Datagram]] = []  # in order of their times of arrival
        self._unread: list[Datagram] = []

    def _check(self) -> None:
        vm.check()
        if self not in vm.sockets:
            raise os_error(EBADF)

    def settimeout(self, seconds: float | None, /) -> None:
        self._timeout_s = None if seconds is None else number(seconds)

    def setblocking(self, blocking: bool, /) -> None:
        self._timeout_s = None if blocking else 0

    def sendto(self, data: object, address: tuple[str, int], /) -> int:
        self._check()
        payload, destination = bytes(window(data)), (_look_up(address[0]), address[1])
        if not _radio._has_address:
            raise os_error(EHOSTUNREACH)
        for reply in network.send(destination, payload):
            self._coming.append((timeline.now_ns + reply.after_ns, reply))
        self._coming.sort()
        return len(payload)

    def recvfrom_into(self, buffer: object, /) -> tuple[int, tuple[str, int]]:
        self._check()
        self._take_arrivals()
        if not self._unread and self._timeout_s != 0:
            end_ns = FOREVER
            if self._timeout_s is not None:
                end_ns = timeline.now_ns + round(self._timeout_s * NS_PER_S)
            vm.idle(min(end_ns, self._coming[0][0]) if self._coming else end_ns)
            self._take_arrivals()
        if not self._unread:
            raise os_error(ETIMEDOUT if self._timeout_s else EAGAIN)
        reply, view = self._unread.pop(0), window(buffer, write=True)
        size = min(len(view), len(reply.data))
        view[:size] = reply.data[:size]
        return size, reply.source

    def recv_into(self, buffer: object, /) -> int:
        return self.recvfrom_into(buffer)[0]

    def _take_arrivals(self) -> None:
        while self._coming and self._coming[0][0] <= timeline.now_ns:
            self._unread.append(self._coming.pop(0)[1])
        del self._unread[_QUEUE:]

    def close(self) -> None:
        if self in vm.sockets:
            vm.sockets.remove(self)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class SocketPool(Partial):
    __slots__ = ()
    AF_INET, SOCK_STREAM, SOCK_DGRAM, EAI_NONAME = 2, 1, 2, -2
    gaierror = gaierror

    def __init__(self, radio: object, /) -> None:
        if radio is not _radio:
            raise ValueError("SocketPool can only be used with wifi.radio")

    def socket(self, family: int = AF_INET, type: int = SOCK_STREAM, proto: int = 0) -> Socket:
        vm.check()
        return Socket()

    def getaddrinfo(self, host: str, port: int, *_: int, **__: int) -> list[tuple[Any, ...]]:
        return [(self.AF_INET, self.SOCK_STREAM, 0, "", (_look_up(host), port))]
