"""A polled MQTT 3.1.1 client, at QoS 0. docs/network-client.md says why it sends as it does."""

from errno import EAGAIN, EINPROGRESS, ETIMEDOUT
from random import randrange

from micropython import const
from supervisor import ticks_ms

from .. import packet_room
from ..report import once
from ..tasks import NEVER_MS, Task, since
from .errors import NetworkError
from .mqtt_packets import field, packet, read

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from socketpool import Socket

    from .radio import Radio, Steps

_CONNACK = const(0x20)
_PUBLISH = const(0x30)
_SUBACK = const(0x90)
_PINGREQ = b"\xc0\0"
_PINGRESP = const(0xD0)
_RETAIN = const(1)
_NOT_ALLOWED = const(0x80)  # in a SUBACK

_POLL_MS = const(50)
_BUSY_POLL_MS = const(10)
_PING_MS = const(15_000)
_SILENCE_MS = const(30_000)  # after which the connection is taken for dead
_MOST_DOUBLINGS = const(6)  # of a wait of one second
_PIECE_BYTES = const(512)
_MOST_EACH_SECOND = const(20)


class Mqtt(Task):
    """Keeps a connection open. Its first packet is `login`, and once that is accepted `subscribe`.

    `listener` is given each message's topic and payload, and whether the broker had retained it.
    """

    NAME = "MQTT"
    WORTH_A_RESTART = False
    listener: Callable[[bytes, bytes, bool], None]

    def __init__(
        self, radio: Radio, broker: tuple[str, int], login: bytes, subscribe: bytes, may_halt: bool
    ) -> None:
        self.connection = 0  # while it is online, a number that no earlier connection had
        self.outbox: list[bytes] = []
        self._radio = radio
        self._host, self._port = broker
        self._login = login
        self._subscribe = subscribe
        self._may_halt = may_halt
        self._address: str | None = None
        self._steps: Steps | None = None
        self._tries = self._failures = 0
        self._is_drained = False  # whether the last look found nothing to read
        self._second = self._count = 0  # the ticks from which messages are counted, and how many
        # For a packet and its answer. Made afresh, it could push the heap into their room.
        self._padding = packet_room.padding(2)

    def publish(self, topic: str, parts: list[bytes], retain: bool) -> None:
        """Queue a message, whose payload is in these parts. While offline it is dropped."""
        if self.connection:
            self.outbox += packet(_PUBLISH | retain, [field(topic) + parts[0]] + parts[1:])

    def due_ms(self) -> int:
        return NEVER_MS if self._may_halt else 0

    def stop(self) -> None:
        """Hang up without a word, so that the broker publishes the will."""
        if self._steps:
            self._steps.close()
        self._steps = None

    def step(self) -> int:
        """No failure gets out of here, but a lack of memory."""
        steps, self._steps = self._steps or self._connect(), None
        try:
            wait_ms = next(steps)
            self._steps = steps
            return wait_ms
        except MemoryError:
            raise
        except NetworkError as error:
            once(str(error))
        except OSError:
            if self._failures:  # a connection that comes straight back is no news
                once(f"The MQTT broker {self._host} does not answer. Check MQTT_BROKER.")
        except (IndexError, ValueError):
            once(f"What {self._host} sends is not MQTT. Check the port in MQTT_BROKER.")
        except Exception as error:
            once(f"MQTT failed, and will be tried again: {error}")
        wait_ms = 1000 << min(self._failures, _MOST_DOUBLINGS)
        self._failures += 1
        return wait_ms + randrange(wait_ms // 8)

    def _connect(self) -> Steps:
        """Ends only by raising."""
        radio = self._radio
        self._tries += 1
        radio.borrow()
        try:
            yield from radio.join()
            self._address = address = yield from radio.look_up(self._host, self._address)
            if not address:
                raise OSError
            with radio.pool.socket() as socket:  # type: ignore[call-arg]
                socket.setblocking(False)
                try:
                    socket.connect((address, self._port))
                except OSError as error:
                    if error.errno not in (EINPROGRESS, ETIMEDOUT):  # it goes on after either
                        raise
                yield from self._converse(socket, (address, self._port))
        finally:
            self.connection, radio.is_proven = 0, False
            self.outbox.clear()
            radio.give_back()

    def _converse(self, socket: Socket, address: tuple[str, int]) -> Steps:
        """Each step takes one packet, or sends one piece."""
        heard = pinged = ticks_ms()
        self.outbox.append(self._login)
        for received in read(lambda buffer: self._receive(socket, buffer)):
            if received:
                heard = ticks_ms()
                self._take(*received)
            elif since(heard) > _SILENCE_MS:
                raise OSError
            elif self.outbox and self._is_drained:
                self._send(socket, address)
            if self.connection and since(pinged) > _PING_MS:
                pinged = ticks_ms()
                self.outbox.append(_PINGREQ)
            yield (_BUSY_POLL_MS if self.outbox else _POLL_MS) if self._is_drained else 1

    def _receive(self, socket: Socket, buffer: memoryview) -> int:
        try:
            size = socket.recv_into(buffer, len(buffer))
        except OSError as error:
            if error.errno != EAGAIN:
                raise
            self._is_drained = True
            return 0
        if not size:  # the broker has hung up
            raise OSError
        self._is_drained = False
        return size

    def _send(self, socket: Socket, address: tuple[str, int]) -> None:
        piece = self.outbox[0]
        try:
            packet_room.check(self._padding)
            size = socket.sendto(piece[:_PIECE_BYTES], address)
        except (MemoryError, OSError):
            return  # not yet. If it is never, the next look or the silence will tell.
        self.outbox[:1] = [piece[size:]] if size < len(piece) else []

    def _take(self, kind: int, body: bytes | None) -> None:
        """Raises IndexError or ValueError for what no broker may send."""
        if not self.connection:
            if kind != _CONNACK or not body or len(body) != 2:
                raise ValueError
            if body[1]:
                raise NetworkError(
                    "The MQTT broker refuses the clock. Check MQTT_USER and MQTT_PASSWORD."
                )
            self.connection, self._radio.is_proven = self._tries, True
            self.outbox.append(self._subscribe)
        elif kind & ~_RETAIN == _PUBLISH:
            self._deliver(body, kind != _PUBLISH)
        elif kind == _SUBACK and body:
            if max(body[2:]) >= _NOT_ALLOWED:
                once("The MQTT broker does not let MQTT_USER subscribe. Check its access list.")
        elif kind != _PINGRESP:
            raise ValueError
        if kind in (_PUBLISH, _PINGRESP):
            self._failures = 0  # no sooner, or a broker that drops it at once would be hammered

    def _deliver(self, body: bytes | None, is_retained: bool) -> None:
        if since(self._second) >= 1000:
            self._second, self._count = ticks_ms(), 0
        self._count += 1
        if body is None:
            once("An MQTT message was too long, and was dropped.")
        elif self._count > _MOST_EACH_SECOND:
            once("Over 20 MQTT messages came in one second, and the rest were dropped.")
        else:
            end = 2 + (body[0] << 8 | body[1])
            if end > len(body):
                raise ValueError
            self.listener(body[2:end], body[end:], is_retained)
