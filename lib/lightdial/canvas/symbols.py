"""The icons that come with Lightdial. They stay on the drive, in symbols.txt, until one is used."""

from micropython import const

from .icons import Icon
from .line import plain

_PATH = const("/lib/lightdial/canvas/symbols.txt")
_SIZE = const(8)
_CHUNK = const(512)  # bytes, which is more than any one icon has
_LONGEST_HEADING = const(32)
_LETTERS = const(".wgyorpbcnm")
_COLORS = const(
    (
        0xFFFFFF,  # white
        0x8090B0,  # grey
        0xFFD000,  # yellow
        0xFF8000,  # orange
        0xFF0000,  # red
        0xFF60A0,  # pink
        0x0060FF,  # blue
        0x00E0FF,  # cyan
        0x00FF20,  # green
        0xFFE890,  # moonlight
    )
)

_latest: dict[str, Icon | None] = {}


def symbol(name: str) -> Icon | None:
    """None if there is no such icon. It is quick to ask for the same one in every frame."""
    if name not in _latest:
        art = _find(bytes("[" + plain(name).lower() + "]", "utf-8"))
        _latest.clear()
        _latest[name] = _icon(art) if art else None
    return _latest[name]


def _find(heading: bytes) -> bytes | None:
    """What follows it, up to the next. Neither the whole file nor each line is worth holding."""
    chunk, start = bytearray(_CHUNK), 0
    with open(_PATH, "rb") as file:
        while size := file.readinto(chunk):
            at = chunk.find(heading, 0, size)
            if at >= 0:
                file.seek(start + at + len(heading))
                return file.read(_CHUNK).split(b"[")[0]
            if size == _CHUNK:
                start = file.seek(start + _CHUNK - _LONGEST_HEADING)
    return None


def _icon(art: bytes) -> Icon:
    frame_ms, *rows = art.split()
    frames = len(rows) // _SIZE
    letters = b"".join([rows[y * frames + frame] for frame in range(frames) for y in range(_SIZE)])
    dots = bytes(_LETTERS.index(chr(letter)) for letter in letters)
    return Icon(_SIZE, _SIZE, _COLORS, dots, (int(frame_ms),) * frames)
