"""Chooses whose `now.memory` makes way, when every place in the journal is taken."""

from ..storage.drive import faces_in
from ..storage.journal import FACE_PLACES, FIRST_FACE, name_crc, read


def place_to_take(name: str) -> int:
    """The kind of record: a deleted face's, if there is one."""
    present = [name_crc(each).to_bytes(2, "little") for each in faces_in("/faces") or ()]
    for kind in range(FIRST_FACE, FIRST_FACE + FACE_PLACES):
        if bytes((read(kind) or b"")[:2]) not in present:
            return kind
    return FIRST_FACE + name_crc(name) % FACE_PLACES
