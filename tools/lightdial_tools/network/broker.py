"""An MQTT 3.1.1 broker, which delivers at QoS 0 and keeps no sessions."""

import io

from . import mqtt
from .mqtt import Login, Message
from .stream import State

PORT = 1883
_ACCEPTED, _NOT_AUTHORISED = 0, 5
_GRANTED, _FAILURE = b"\0", b"\x80"
_QOS = 0b0110


class Broker:
    """A healthy broker, until its attributes are changed. It lets anyone in until it has a user."""

    def __init__(self) -> None:
        self.user: str | None = None
        self.password = ""
        self.greets = State.OPEN  # each new connection: RESET refuses it, and SILENT ignores it
        self.allows_subscribing = True
        self.piece_bytes = 1460  # the most that arrives at once
        self.connections: list[Connection] = []  # every one that has been tried
        self.published: list[Message] = []  # by the clients, with their wills
        self.retained: dict[str, bytes] = {}

    def accept(self) -> "Connection":
        self.connections.append(Connection(self))
        return self.connections[-1]

    def publish(self, topic: str, payload: str | bytes, retain: bool = False) -> None:
        """As another client would, such as Home Assistant."""
        payload = payload.encode() if isinstance(payload, str) else payload
        if retain and payload:
            self.retained[topic] = payload
        elif retain:
            self.retained.pop(topic, None)
        for connection in self.connections:
            if any(mqtt.matches(each, topic) for each in connection.filters):
                connection.send(Message(topic, payload).packed())

    def restart(self) -> None:
        """Hang up on everyone, and forget what was retained."""
        for connection in self.connections:
            connection.hang_up()
        self.retained.clear()


class Connection:
    """One client's stream. Set `fate` to SILENT to leave it half open, or RESET to break it."""

    def __init__(self, broker: Broker) -> None:
        self.fate = broker.greets
        self.login: Login | None = None  # while it is logged in
        self.filters: list[str] = []
        self._broker = broker
        self._from_client, self._to_client = bytearray(), bytearray()

    def send(self, data: bytes) -> None:
        """Send the client these very bytes."""
        if self.fate is State.OPEN:
            self._to_client += data

    def hang_up(self) -> None:
        self.login, self.filters = None, []
        if self.fate is State.OPEN:
            self.fate = State.CLOSED

    # The client's end

    @property
    def state(self) -> State:
        return State.OPEN if self.fate is State.CLOSED and self._to_client else self.fate

    def read(self, most: int) -> bytes:
        size = min(most, self._broker.piece_bytes) if self.state is State.OPEN else 0
        data = bytes(self._to_client[:size])
        del self._to_client[:size]
        return data

    def write(self, data: bytes) -> None:
        self._from_client += data
        while self.fate is State.OPEN and (packet := mqtt.take_packet(self._from_client)):
            self._take(*packet)

    def close(self) -> None:
        if self.fate is not State.SILENT:
            self._lose()

    def _lose(self) -> None:
        will = self.login.will if self.login else None
        self.hang_up()
        if will:
            self._publish(will)

    def _take(self, kind: int, flags: int, body: bytes) -> None:
        if not self.login and kind == mqtt.CONNECT:
            self._log_in(Login.read(body))
        elif self.login and kind == mqtt.PUBLISH:
            source = io.BytesIO(body)
            topic = mqtt.read_string(source).decode()
            if flags & _QOS:
                self.send(mqtt.pack(mqtt.PUBACK, source.read(2)))
            self._publish(Message(topic, source.read(), bool(flags & 1)))
        elif self.login and kind == mqtt.SUBSCRIBE:
            self._subscribe(body)
        elif self.login and kind == mqtt.PINGREQ:
            self.send(mqtt.pack(mqtt.PINGRESP))
        else:
            self.hang_up()

    def _log_in(self, login: Login) -> None:
        broker = self._broker
        wanted = (broker.user or "").encode(), broker.password.encode()
        is_allowed = broker.user is None or (login.user, login.password or b"") == wanted
        self.send(mqtt.pack(mqtt.CONNACK, bytes([0, _ACCEPTED if is_allowed else _NOT_AUTHORISED])))
        if not is_allowed:
            self.hang_up()
            return
        for other in broker.connections:
            if other.login and other.login.client == login.client:
                other._lose()
        self.login = login

    def _subscribe(self, body: bytes) -> None:
        source, filters, broker = io.BytesIO(body[2:]), [], self._broker
        while topic_filter := mqtt.read_string(source).decode():
            filters.append(topic_filter)
            source.read(1)
        code = _GRANTED if broker.allows_subscribing else _FAILURE
        self.send(mqtt.pack(mqtt.SUBACK, body[:2] + code * len(filters)))
        if broker.allows_subscribing:
            self.filters += filters
            for topic, payload in broker.retained.items():
                if any(mqtt.matches(each, topic) for each in filters):
                    self.send(Message(topic, payload, True).packed())

    def _publish(self, message: Message) -> None:
        self._broker.published.append(message)
        self._broker.publish(*message)
