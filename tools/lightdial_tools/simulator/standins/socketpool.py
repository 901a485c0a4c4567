"""`socketpool`: UDP and TCP to the mock network, which fail as in CircuitPython 10.2.1's source.

A Pico W that is short of memory for packets is not modelled: the emulator shows that.
"""

import contextlib
from collections.abc import Callable
from ipaddress import IPv4Address
from typing import Any, Self

from lightdial_tools.network import Datagram, broker
from lightdial_tools.network.stream import State, Stream

from ..bindings import number, window
from ..exceptions import (
    EAGAIN,
    EALREADY,
    EBADF,
    ECONNRESET,
    EHOSTUNREACH,
    EINPROGRESS,
    ENOTCONN,
    EPIPE,
    ETIMEDOUT,
    os_error,
)
from ..gaps import gap
from ..module import Partial
from ..timeline import FOREVER, NS_PER_MS, NS_PER_S
from . import importing_vm

__all__ = ["Socket", "SocketPool"]

vm = importing_vm()
network = vm.machine.network
timeline = vm.timeline
_radio = vm.sandbox.load("wifi").radio
_is_esp32 = vm.board.chip.platform == "Espressif"
_MOST_SOCKETS = 8
_POLL_NS = 10 * NS_PER_MS
_SILENT_DNS_NS = 14 * NS_PER_S  # lwIP gives each of two servers 7 s
# The datagrams that can wait to be read. Any more are dropped.
_QUEUE = 6 if _is_esp32 else 1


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
    __slots__ = ("_timeout_s",)

    def __init__(self) -> None:
        if len(vm.sockets) >= _MOST_SOCKETS:
            raise RuntimeError("Out of sockets")
        vm.sockets.append(self)
        self._timeout_s: float | None = None

    def _check(self) -> None:
        vm.check()
        if self not in vm.sockets:
            raise os_error(EBADF)

    def settimeout(self, seconds: float | None, /) -> None:
        self._timeout_s = None if seconds is None else number(seconds)

    def setblocking(self, blocking: bool, /) -> None:
        self._timeout_s = None if blocking else 0

    def close(self) -> None:
        if self in vm.sockets:
            vm.sockets.remove(self)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _Udp(Socket):
    __slots__ = ("_coming", "_unread")

    def __init__(self) -> None:
        super().__init__()
        self._coming: list[tuple[int, Datagram]] = []  # in order of their times of arrival
        self._unread: list[Datagram] = []

    def connect(self, address: tuple[str, int], /) -> None:
        raise NotImplementedError(gap("connect for UDP"))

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


class _Tcp(Socket):
    __slots__ = ("_has_waited", "_open_ns", "_stream", "_was_answered")

    def __init__(self) -> None:
        super().__init__()
        self._stream: Stream | None = None
        self._open_ns = 0
        self._was_answered = False
        self._has_waited = False  # until it was connected, which an ESP32 notices in no other way

    @property
    def _state(self) -> State:
        if self._stream and _radio._has_address and timeline.now_ns >= self._open_ns:
            return self._stream.state
        return State.SILENT

    def _wait(self, is_ready: Callable[[], object]) -> bool:
        timeout_ns = FOREVER if self._timeout_s is None else round(self._timeout_s * NS_PER_S)
        start_ns = timeline.now_ns
        while not is_ready():
            if timeline.now_ns - start_ns >= timeout_ns:
                return False
            vm.idle(timeline.now_ns + _POLL_NS)
        return True

    def connect(self, address: tuple[str, int], /) -> None:
        self._check()
        _look_up(address[0])
        named_port = vm.circuit.settings.get("MQTT_BROKER", "").rpartition(":")[2]
        if str(address[1]) not in (named_port, str(broker.PORT)):
            raise NotImplementedError(gap(f"a server on port {address[1]}"))
        if self._stream:
            raise os_error(EALREADY)
        if not _radio._has_address:
            raise os_error(EHOSTUNREACH)
        self._stream = network.tcp_server.accept()
        vm.on_reset.append(self._stream.close)
        self._open_ns = timeline.now_ns + round((network.out_ms + network.back_ms) * NS_PER_MS)
        if not self._wait(lambda: self._state is not State.SILENT):
            raise os_error(ETIMEDOUT if _is_esp32 else EINPROGRESS)
        if self._state is State.RESET:
            raise os_error(ECONNRESET)
        self._has_waited = True

    def send(self, data: object, /) -> int:
        self._check_for_reset()
        if not (self._has_waited if _is_esp32 else self._is_established()):
            raise BrokenPipeError(EPIPE)
        return self.sendto(data, ("", 0))

    def sendall(self, data: object, /) -> None:
        self.send(data)

    def sendto(self, data: object, address: tuple[str, int], /) -> int:
        """Unlike `send`, this does not ask whether the firmware has seen the socket connect."""
        self._check()
        if not (self._stream and self._is_established()) or self._state is State.RESET:
            if _is_esp32:
                raise BrokenPipeError(EPIPE)
            raise os_error(ECONNRESET if self._state is State.RESET else EAGAIN)
        payload = bytes(window(data))
        if _radio._has_address:
            self._stream.write(payload)
        return len(payload)

    def recv_into(self, buffer: object, size: int = 0, /) -> int:
        self._check_for_reset()
        view, data = window(buffer, write=True), bytearray()

        def has_news() -> bool:
            if self._stream and self._state is State.OPEN:
                data.extend(self._stream.read(size or len(view)))
            return bool(data) or self._state in (State.CLOSED, State.RESET)

        if not self._wait(has_news):
            raise os_error(ETIMEDOUT if self._timeout_s else EAGAIN)
        if not data and _is_esp32 and self._timeout_s == 0:
            raise os_error(ENOTCONN)
        if not data and self._state is State.RESET:
            raise os_error(ECONNRESET)
        view[: len(data)] = data
        return len(data)

    def close(self) -> None:
        if self._stream and self in vm.sockets:
            vm.on_reset.remove(self._stream.close)
            self._stream.close()
        super().close()

    def _is_established(self) -> bool:
        if self._state is not State.SILENT:
            self._was_answered = True
        return self._was_answered

    def _check_for_reset(self) -> None:
        """A Pico W takes a socket that has been reset for one that is closed."""
        self._check()
        if self._state is State.RESET and not _is_esp32:
            raise os_error(EBADF)


_Udp.__name__ = _Tcp.__name__ = "Socket"  # a board has the one class


class SocketPool(Partial):
    __slots__ = ()
    AF_INET, SOCK_STREAM, SOCK_DGRAM, EAI_NONAME = 2, 1, 2, -2
    gaierror = gaierror

    def __init__(self, radio: object, /) -> None:
        if radio is not _radio:
            raise ValueError("SocketPool can only be used with wifi.radio")

    def socket(self, family: int = AF_INET, type: int = SOCK_STREAM, proto: int = 0) -> Socket:
        vm.check()
        return _Tcp() if type == self.SOCK_STREAM else _Udp()

    def getaddrinfo(self, host: str, port: int, *_: int, **__: int) -> list[tuple[Any, ...]]:
        return [(self.AF_INET, self.SOCK_STREAM, 0, "", (_look_up(host), port))]
