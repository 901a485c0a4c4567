"""The packets of MQTT 3.1.1: a byte for the kind, a length, and that many bytes of body."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterator

    Receive = Callable[[memoryview], int]  # fills the start of a buffer, and says how much

LONGEST_BODY = const(640)
_MORE = const(0x80)  # in each byte of a length but its last


def packet(kind: int, parts: list[bytes]) -> list[bytes]:
    """Its pieces, which are not joined, so that a long one needs no long run of free memory."""
    head, size = bytearray((kind,)), sum(map(len, parts))
    while size >= _MORE:
        head.append(size % _MORE | _MORE)
        size >>= 7
    head.append(size)
    return [bytes(head) + parts[0]] + parts[1:]


def field(text: str) -> bytes:
    """A string, after its length."""
    data = text.encode()
    return len(data).to_bytes(2, "big") + data


def read(receive: Receive) -> Iterator[tuple[int, bytes | None] | None]:
    """Yields each packet's kind and body, or None whenever it has to wait for more.

    A body over LONGEST_BODY is passed over a piece at a time, and given as None. Raises ValueError
    for a length that is none.
    """
    byte = bytearray(1)
    while True:
        yield from _fill(byte, receive)
        kind, size = byte[0], 0
        for shift in (0, 7, 14, 21):
            yield from _fill(byte, receive)
            size |= byte[0] % _MORE << shift
            if byte[0] < _MORE:
                break
        else:
            raise ValueError
        yield kind, (yield from _body(size, receive))


def _body(size: int, receive: Receive) -> Generator[None, None, bytes | None]:
    buffer = bytearray(min(size, LONGEST_BODY))
    left = size
    while left > LONGEST_BODY:
        left -= receive(memoryview(buffer))
        yield None
    yield from _fill(memoryview(buffer)[:left], receive)
    return bytes(buffer) if size <= LONGEST_BODY else None


def _fill(buffer: bytearray | memoryview, receive: Receive) -> Iterator[None]:
    rest = memoryview(buffer)
    while rest:
        size = receive(rest)
        if size:
            rest = rest[size:]
        else:
            yield None
