"""The packets of an SNTP client, and the checks that section 5 of RFC 4330 asks of it."""

import struct

from micropython import const

from .errors import NetworkError, RefusedError, SlowDownError

PORT = const(123)

_SIZE = const(48)
_VERSION = const(4)
_OLDEST_VERSION = const(3)  # with the same packet. Some servers answer in it, whatever is asked.
_CLIENT = const(3)
_SERVER = const(4)
_NOT_SYNCHRONISED = const(3)
_LAST_STRATUM = const(15)
_ONE_SECOND = const(0x10000)  # in the fixed point of root delay and root dispersion
_DAY_MS = const(86_400_000)
_DAYS_TO_1970 = const(25_567)  # from 1900
_FIRST_DAY = const(11_323)  # 2001 to 2099, which an RTC chip can hold
_LAST_DAY = const(47_481)
_ROUNDING_MS = const(2)


class Sample:
    """At `ticks` the true time was `ms` into `day`, give or take `doubt_ms`."""

    def __init__(self, day: int, ms: int, ticks: int, doubt_ms: int) -> None:
        self.day = day
        self.ms = ms
        self.ticks = ticks
        self.doubt_ms = doubt_ms


def request(nonce: bytes) -> bytes:
    """The server echoes the 8 bytes in which a client may give its time. Random ones serve better:
    a forger cannot guess them."""
    return bytes((_VERSION << 3 | _CLIENT,)) + bytes(_SIZE - 9) + nonce


def answers(reply: bytes, query: bytes) -> bool:
    """Whether this is a server's reply to that request. Nothing else is worth reading."""
    return (
        len(reply) >= _SIZE
        and reply[0] & 7 == _SERVER
        and _OLDEST_VERSION <= reply[0] >> 3 & 7 <= _VERSION
        and reply[24:32] == query[40:48]
    )


def read(reply: bytes, server: str, ticks: int, round_trip_ms: int) -> Sample:
    """The time in a reply that arrived at `ticks`. Raises NetworkError unless it can be trusted."""
    flags, stratum, _, _, delay, dispersion, code = struct.unpack_from("!BBBBiI4s", reply)
    if stratum == 0 and code == b"RATE":
        raise SlowDownError(f"{server} asks to be called less often, so the clock waits longer.")
    if stratum == 0 and code in (b"DENY", b"RSTR"):
        raise RefusedError(f"{server} refuses to give the time. Name another in NTP_SERVER.")
    received_ms, sent_ms = _ms_since_1970(reply, 32), _ms_since_1970(reply, 40)
    travel_ms = round_trip_ms - (sent_ms - received_ms)
    day, ms = divmod(sent_ms + travel_ms // 2, _DAY_MS)
    if not (
        flags >> 6 != _NOT_SYNCHRONISED
        and 1 <= stratum <= _LAST_STRATUM
        and 0 <= delay < _ONE_SECOND
        and dispersion < _ONE_SECOND
        and any(reply[40:48])
        and -_ROUNDING_MS <= travel_ms <= round_trip_ms
        and _FIRST_DAY <= day <= _LAST_DAY
    ):
        raise NetworkError(
            f"{server} is not sure of the time itself. If that lasts, name another in NTP_SERVER."
        )
    # The whole of the travel may have been in one direction.
    return Sample(day, ms, ticks, travel_ms // 2 + _ROUNDING_MS)


def _ms_since_1970(reply: bytes, offset: int) -> int:
    seconds, fraction = struct.unpack_from("!II", reply, offset)
    if seconds < 1 << 31:  # the count from 1900 starts again in February 2036
        seconds += 1 << 32
    return int(seconds * 1000 + (fraction * 1000 >> 32) - _DAYS_TO_1970 * _DAY_MS)
