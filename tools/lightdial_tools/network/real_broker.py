"""The one way out of the mock network: a relay to a real MQTT broker, which is named beforehand."""

import contextlib
import socket

from . import mqtt
from .stream import State

_TIMEOUT_S = 1


class RealBroker:
    """Takes the place of `Network.tcp_server`. Wherever the board connects, it reaches this one.

    A `password` is sent instead of the board's, so that the simulator need never have it.
    """

    def __init__(self, host: str, port: int, password: str | None = None) -> None:
        self._address = host, port
        self._password = password

    def accept(self) -> "_Relay":
        return _Relay(self._address, self._password)


class _Relay:
    def __init__(self, address: tuple[str, int], password: str | None) -> None:
        self.state = State.RESET
        self._password = password
        self._unsent = bytearray()
        self._socket: socket.socket | None = None
        with contextlib.suppress(OSError):
            self._socket = socket.create_connection(address, _TIMEOUT_S)
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            self.state = State.OPEN

    def write(self, data: bytes) -> None:
        self._unsent += data
        while self._socket and (packet := mqtt.take_packet(self._unsent)):
            kind, flags, body = packet
            if kind == mqtt.CONNECT:
                body = self._with_password(body)
            try:
                self._socket.settimeout(_TIMEOUT_S)
                self._socket.sendall(mqtt.pack(kind, body, flags))
            except OSError:
                self.state = State.RESET

    def _with_password(self, body: bytes) -> bytes:
        """It is the last field."""
        given = mqtt.Login.read(body).password
        if given is None or self._password is None:
            return body
        return body.removesuffix(mqtt.string(given)) + mqtt.string(self._password.encode())

    def read(self, most: int) -> bytes:
        if not (self._socket and most and self.state is State.OPEN):
            return b""
        try:
            self._socket.setblocking(False)
            if data := self._socket.recv(most):
                return data
            self.state = State.CLOSED
        except BlockingIOError:
            pass
        except OSError:
            self.state = State.RESET
        return b""

    def close(self) -> None:
        if self._socket:
            self._socket.close()
