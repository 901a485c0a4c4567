"""MQTT 3.1.1's packets, as in sections 2 and 3 of the standard."""

import io
import re
from typing import NamedTuple, Self

CONNECT, CONNACK, PUBLISH, PUBACK, SUBSCRIBE, SUBACK = 1, 2, 3, 4, 8, 9
PINGREQ, PINGRESP = 12, 13
_HAS_WILL, _WILL_IS_RETAINED, _HAS_PASSWORD, _HAS_USER = 0x04, 0x20, 0x40, 0x80
_PROTOCOL = b"\0\4MQTT\4"


class Message(NamedTuple):
    topic: str
    payload: bytes
    retain: bool = False

    def packed(self) -> bytes:
        return pack(PUBLISH, string(self.topic.encode()) + self.payload, self.retain)


class Login(NamedTuple):
    """What a CONNECT packet says."""

    client: str
    will: Message | None
    user: bytes | None
    password: bytes | None

    @classmethod
    def read(cls, body: bytes) -> Self:
        source = io.BytesIO(body)
        if source.read(len(_PROTOCOL)) != _PROTOCOL:
            raise ValueError("not MQTT 3.1.1")
        flags, _, _ = source.read(3)
        client, will = read_string(source).decode(), None
        if flags & _HAS_WILL:
            topic = read_string(source).decode()
            will = Message(topic, read_string(source), bool(flags & _WILL_IS_RETAINED))
        user = read_string(source) if flags & _HAS_USER else None
        return cls(client, will, user, read_string(source) if flags & _HAS_PASSWORD else None)


def pack(kind: int, body: bytes = b"", flags: int = 0) -> bytes:
    digits = [len(body) >> shift & 127 for shift in range(0, len(body).bit_length() or 1, 7)]
    return bytes([kind << 4 | flags, *(digit | 128 for digit in digits[:-1]), digits[-1]]) + body


def take_packet(unread: bytearray) -> tuple[int, int, bytes] | None:
    """Remove the first packet, if all of it is there, and return its kind, flags and body."""
    if not (head := re.match(rb"(?s).([\x80-\xff]{0,3}[\0-\x7f])", bytes(unread[:5]))):
        return None
    end = head.end() + sum((digit & 127) << 7 * place for place, digit in enumerate(head[1]))
    if end > len(unread):
        return None
    kind, flags = divmod(unread[0], 16)
    body = bytes(unread[head.end() : end])
    del unread[:end]
    return kind, flags, body


def string(data: bytes) -> bytes:
    return len(data).to_bytes(2) + data


def read_string(source: io.BytesIO) -> bytes:
    return source.read(int.from_bytes(source.read(2)))


def matches(topic_filter: str, topic: str) -> bool:
    pattern = re.escape(topic_filter).replace(r"\+", "[^/]*").replace(r"/\#", "(/.*)?")
    return bool(re.fullmatch(pattern.replace(r"\#", ".*"), topic))
