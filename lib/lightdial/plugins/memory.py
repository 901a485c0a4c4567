"""Keeps each face's `now.memory` in the journal, after the CRC of its name."""

from micropython import const

from ..storage.journal import FIRST_FACE, PAYLOAD_BYTES, is_one_row, name_crc, read, write

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..screen import Screen

_PLACES = const(4)  # or one, where the nvm is one row


def read_memory(screen: Screen, name: str) -> None:
    """Give a face the bytes that it has kept, or zeros."""
    payload = _find(name)[1]
    screen.now.memory = payload[2:] if payload else bytearray(PAYLOAD_BYTES - 2)
    screen.own_face, screen.saved_memory = name, bytes(screen.now.memory)


def write_memory(screen: Screen, name: str) -> None:
    """With every place taken, another face loses its own."""
    memory = bytes(screen.now.memory)
    payload = name_crc(name).to_bytes(2, "little") + memory + bytes(PAYLOAD_BYTES)
    write(_find(name)[0], payload[:PAYLOAD_BYTES])
    screen.saved_memory = memory


def _find(name: str) -> tuple[int, bytearray | None]:
    """The kind of record for this face, and what is there if that is its own."""
    count = 1 if is_one_row() else _PLACES
    for kind in range(FIRST_FACE, FIRST_FACE + count):
        payload = read(kind)
        if not payload or payload[0] | payload[1] << 8 == name_crc(name):
            return kind, payload
    return FIRST_FACE + name_crc(name) % count, None
