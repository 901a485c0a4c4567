"""Keeps each face's `now.memory` in the journal, after the CRC of its name."""

from micropython import const

from ..storage.journal import (
    FACE_PLACES,
    FIRST_FACE,
    PAYLOAD_BYTES,
    is_one_row,
    name_crc,
    read,
    write,
)

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..screen import Screen
    from .playlist import Playlist


def read_memory(screen: Screen, name: str) -> None:
    """Give a face the bytes that it has kept, or zeros."""
    payload = _find(name)[1]
    screen.now.memory = payload[2:] if payload else bytearray(PAYLOAD_BYTES - 2)
    screen.own_face, screen.saved_memory = name, bytes(screen.now.memory)


def write_memory(playlist: Playlist, screen: Screen, name: str) -> None:
    """A face that has made it anything but bytes is dropped."""
    try:
        memory = bytes(screen.now.memory)
    except (OverflowError, TypeError, ValueError):
        print(f"faces/{name}.py: now.memory must be bytes. Mend it.")
        playlist.failed += (name,)
        screen.own_face, screen.outdated = None, True
        return
    payload = name_crc(name).to_bytes(2, "little") + memory + bytes(PAYLOAD_BYTES)
    write(_find(name)[0] or _place_to_take(name), payload[:PAYLOAD_BYTES])
    screen.saved_memory = memory


def _find(name: str) -> tuple[int, bytearray | None]:
    """The kind of record that is this face's, with its payload; or else a free kind, or 0."""
    for kind in range(FIRST_FACE, FIRST_FACE + (1 if is_one_row() else FACE_PLACES)):
        payload = read(kind)
        if not payload or payload[0] | payload[1] << 8 == name_crc(name):
            return kind, payload
    return 0, None


def _place_to_take(name: str) -> int:
    if is_one_row():
        return FIRST_FACE
    from .places import place_to_take

    return place_to_take(name)
