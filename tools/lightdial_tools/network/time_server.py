"""An NTP server, as in sections 4 and 6 of RFC 4330."""

import struct
from datetime import UTC, datetime, timedelta

PORT = 123
_PACKET = struct.Struct("!BBBbiI4sQQQQ")
_CLIENT, _SERVER = 3, 4
_PRECISION = -20  # about a microsecond, as a power of two
_YEAR_1900 = datetime(1900, 1, 1, tzinfo=UTC)


def timestamp(time: datetime) -> int:
    """Seconds since 1900, in 32.32 fixed point. They run out in February 2036, and start again."""
    return ((time - _YEAR_1900) // timedelta(microseconds=1) << 32) // 1_000_000 % (1 << 64)


class TimeServer:
    """A healthy server, until its attributes are changed."""

    def __init__(self) -> None:
        self.answers = True
        self.leap = 0  # 3 says that it is not synchronised
        self.stratum = 2
        self.version: int | None = None  # of its replies, if not that of each request
        self.kiss: bytes | None = None  # a code such as b"RATE", sent with good timestamps
        self.dispersion_s = 0.001
        self.holds_ms = 0.0  # between taking a request and answering it
        self.requests: list[datetime] = []

    def answer(self, request: bytes, arrived: datetime) -> bytes | None:
        self.requests.append(arrived)
        if not self.answers or len(request) < _PACKET.size or request[0] & 7 != _CLIENT:
            return None
        flags, _, poll, *_, clients_time = _PACKET.unpack_from(request)
        return _PACKET.pack(
            self.leap << 6 | (self.version << 3 if self.version else flags & 0o70) | _SERVER,
            0 if self.kiss else self.stratum,
            poll,
            _PRECISION,
            0,
            round(self.dispersion_s * 0x10000),
            self.kiss or bytes(4),
            timestamp(arrived - timedelta(minutes=1)),
            clients_time,
            timestamp(arrived),
            timestamp(arrived + timedelta(milliseconds=self.holds_ms)),
        )
